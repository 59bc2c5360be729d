"""Table layouts. The ratio is 0.95: 20.00 gives 19.00, 22.00 gives 20.90 and 24.00 gives 22.80."""

import pytest

from writing import checked, errors, final, reasons

JUNE_20, JUNE_22, JULY_24 = "2021-06 20.00 19.00", "2021-06 22.00 20.90", "2021-07 24.00 22.80"
THREE = {f"ACM {row}" for row in (JUNE_20, JUNE_22, JULY_24)}

LAYOUTS_OF_THREE_ROWS = {
    "single spaces": """
Expiry Strike price Adjusted strike price Adjusted lot size
Jun-21 20.00 19.00 105
Jun-21 22.00 20.90 105
Jul-21 24.00 22.80 105""",
    "single spaces in French": """
Échéance Prix d'exercice Prix d'exercice ajusté Quotité ajustée
juin 2021 20,00 19,00 105
22,00 20,90 105
juillet 2021 24,00 22,80 105""",
    "columns in reverse": """
New lot   New strike   Old strike   Maturity
    105        19.00        20.00     202106
    105        20.90        22.00     202106
    105        22.80        24.00     202107""",
    "expiry on a line of its own": """
Strike    Adjusted strike    Lot
June 2021
 20.00              19.00    105
 22.00              20.90    105
July 2021
 24.00              22.80    105""",
    "a table for each expiry": """
Expiry: June 2021
Strike    Adjusted strike
 20.00              19.00
 22.00              20.90
Expiry: July 2021
Strike    Adjusted strike
 24.00              22.80""",
    "headings over old and new": """
              Exercise price          Lot size
Expiry        Old        New        Old      New
Jun 21      20.00      19.00        100      105
Jun 21      22.00      20.90        100      105
Jul 21      24.00      22.80        100      105""",
    "before and after over the headings": """
           Before adjustment       After adjustment
Expiry     Strike   Lot size       Strike   Lot size
06/2021     20.00        100        19.00        105
06/2021     22.00        100        20.90        105
07/2021     24.00        100        22.80        105""",
    "a list folded in two": """
Expiry   Strike   New strike      Expiry   Strike   New strike
Jun-21    20.00        19.00      Jul-21    24.00        22.80
Jun-21    22.00        20.90""",
    "the first panel is the shorter": """
| Jul-21 | | Jun-21 | |
|---|---|---|---|
| strike | adjusted strike | strike | adjusted strike |
| 24.00 | 22.80 | 20.00 | 19.00 |
| | | 22.00 | 20.90 |""",
    "ruled with characters": """
+--------+--------+------------+
| Expiry | Strike | New strike |
+--------+--------+------------+
| JUN21  | €20.00 |     €19.00 |
| "      | €22.00 |     €20.90 |
| JUL21  | €24.00 |     €22.80 |
+--------+--------+------------+""",
    "columns that are no figures of a row": """
No.   Series ISIN    Expiry     Style      Strike   New strike   Open interest
1     NLEN01234567   2021-06    American    20.00        19.00           1,250
2     NLEN01234575   2021-06    American    22.00        20.90              40
3     NLEN01234583   2021-07    American    24.00        22.80               0""",
    "a running header inside": """
Expiry    Strike    Adjusted strike
Jun-21     20.00              19.00
Jun-21     22.00              20.90
Euronext Amsterdam            Page 1 of 2
\fCORPORATE ACTION NOTICE
Jul-21  24.00  22.80
Euronext Amsterdam            Page 2 of 2""",
    "old and new strikes as rows": """
Expiry June 2021
Strike price             20.00    22.00
Adjusted strike price    19.00    20.90
Expiry July 2021
Strike price             24.00
Adjusted strike price    22.80""",
    "a column an expiry": """
Adjusted exercise prices
Strike     Jun-21    Jul-21
 20.00      19.00         -
 22.00      20.90         -
 24.00          -     22.80""",
    "a series in one cell": """
Series                  Adjusted strike    Adjusted lot size
ACM Jun-21 20.00                  19.00                  105
ACM Jun-21 22.00                  20.90                  105
ACM Jul-21 24.00                  22.80                  105""",
    "arrows": """
June 2021: 20.00 → 19.00; 22.00 → 20.90
July 2021: 24.00 → 22.80""",
    "semicolons": """
Expiry;Strike;Adjusted strike
2021-06;20,00;19,00
2021-06;22,00;20,90
2021-07;24,00;22,80""",
}


def rows(result, *keys):
    keys = keys or ("contract", "expiry", "strike", "adjusted_strike")
    listed = [" ".join(str(getattr(row, key)) for key in keys) for row in result.record.series]
    assert len(listed) == len(set(listed))
    return set(listed)


@pytest.mark.parametrize("layout", LAYOUTS_OF_THREE_ROWS)
def test_layouts(layout):
    table = LAYOUTS_OF_THREE_ROWS[layout]
    result = checked(final(table))
    assert result.status == "verified", result.findings
    assert rows(result) == THREE
    misprinted = checked(final(table.replace("20.90", "20.91").replace("20,90", "20,91")))
    assert [
        (f.code, f.expiry, str(f.strike)) for f in misprinted.findings if f.severity == "error"
    ] == [("strike", "2021-06", "22.00")]


def test_calls_and_puts_side_by_side_are_two_rows():
    # 105 × 0.95 − 100 = −0.25, so a settlement price of 4.00 pays −1.00.
    result = checked(
        final("""
                                       Calls                         Puts
Expiry   Strike   New strike   Settlement  Equalisation   Settlement  Equalisation
Jun-21    20.00        19.00         4.00         -1.00         0.40         -0.10
Jun-21    22.00        20.90         2.00        (0.50)            -             -""")
    )
    assert result.status == "verified", result.findings
    assert rows(result, "right", "strike", "equalisation_payment") == {
        "call 20.00 -1.00",
        "put 20.00 -0.10",
        "call 22.00 -0.50",
    }


def test_a_lot_column_for_the_o_class_without_its_code():
    lot = "Lot Size: 105. ACM keeps 100 and the new O-class ACO takes 5."
    result = checked(
        final(
            """
Expiry   Strike   New strike   Lot size   O-class lot size
Jun-21    20.00        19.00        100                  5""",
            lot,
        )
    )
    assert result.status == "verified", result.findings
    assert rows(result, "contract", "adjusted_lot_size") == {"ACM 100", "ACO 5"}


def test_columns_are_never_told_apart_by_trying_the_ratio():
    swapped = "Expiry   Adjusted strike   Strike\n" + "\n".join(
        f"Jun-21   {old:15}   {new}" for old, new in (("20.00", "19.00"), ("22.00", "20.90"))
    )
    assert errors(checked(final(swapped))) == ["strike", "strike"]


@pytest.mark.parametrize(
    ("table", "cause"),
    [
        ("Expiry   Strike   Strike\nJun-21    20.00    19.00", "headings"),
        (
            "Expiry   Strike   New strike   Wibble\nJun-21    20.00        19.00     3.14",
            "headings",
        ),
        ("Jun-21    20.00    19.00\nJun-21    22.00    20.90", "no headings"),
        (
            "Expiry   Strike   New strike\nJun-21    20.00        19.00\nJun-21    22.00        "
            "2#.90",
            "2#.90",
        ),
        (
            "Expiry   Strike   New strike\nJun-21    20.00        19.00\nJun-21    22.00",
            "adjusted strike",
        ),
        (
            "Expiry   Strike   New strike\nJun-21    20.00        19.00\nJun-21    20.00        "
            "19.00",
            "twice",
        ),
        (
            "Expiry   Strike   New strike\nJun-21    20.00        19.00\nJxn-21    22.00        "
            "20.90",
            "Jxn",
        ),
        ("Expiry   Strike   New strike\nJun-21    20.00        19.00\nPage 1 of 2", "lacks page 2"),
        (
            "Expiry   Strike   New strike\nJun-21    20.00        19.00\nJun-21 see 22.00 or else "
            "about 20.95 maybe\nJun-21    24.00        22.80",
            "20.95|not read|do not fit",
        ),
        (
            "Jun-21 Jul-21\nstrike new strike strike new strike\n20.00 19.00 24.00 22.80\n"
            "22.00 20.90",
            "do not fit",
        ),
        ("In June 20.00 is now 19.00 and 22.00 is now 20.90.", "not read"),
        ("Exercise Prices: see the Attachment.", "no table"),
        ("Attachment\nJun-21\n20.00\n19.00\n22.00\n20.90", "not read"),
    ],
)
def test_what_cannot_be_read_goes_to_review_with_the_cause(table, cause):
    result = checked(final(table))
    assert result.status == "review"
    assert any(words in reasons(result) for words in cause.split("|")), reasons(result)


def test_a_figure_too_long_for_a_record_is_not_read():
    table = "Expiry\tStrike\tAdjusted strike\nSep 2021\t40.00\t38.00\nSep 2021\t44.00\t1"
    result = checked(final(table + " 000" * 14 + ".00\n"))
    assert (result.status, result.record.series[1].adjusted_strike) == ("review", None)
