"""English spellings by their value, and phrases that must not parse."""

# (subject, terms): the sentences that state them
TERMS = {
    ("Special dividend", "amount=0.13 currency=EUR"): [
        "A special dividend of thirteen cents per share is declared.",
        "The board declares 13 euro cents a share as an extraordinary dividend.",
        "Holders get an extra dividend of €0.13, or EUR 26 million in all.",
        "The special dividend is EUR 0,13 gross (EUR 0,1105 net).",
        "Each share, of nominal value EUR 0.50, receives a one-off payment of EUR 0.13.",
        "Acme returns EUR 26,000,000 by a special dividend: 0.13 EUR per share.",
        "The special dividend comes to EUR 0.13. The final dividend of EUR 0.40 was paid in May.",
        "A special dividend of EUR 0.13 is due. An interim dividend of EUR 0.20 goes ex on 9 "
        "September 2021.",
        "A special dividend of EUR 0.13 per share (last year: EUR 0.10) was approved.",
        "The board raised the special dividend from EUR 0.10 to EUR 0.13 per share.",
    ],
    ("Special dividend", "amount=1.75 currency=EUR ordinary_amount=0.625"): [
        "An ordinary dividend of EUR 0.625 and a special dividend of EUR 1.75 go ex together.",
        "Acme pays EUR 2.375, made up of a EUR 0.625 regular dividend and a EUR 1.75 special "
        "dividend.",
        "On top of the annual dividend of 62.5 cents comes a super dividend of €1.75.",
        "The total dividend of EUR 2.375 splits into EUR 0.625 (ordinary) and EUR 1.75 (special).",
        "Besides its dividend of EUR 0.625, Acme pays an exceptional one of EUR 1.75.",
        "Ordinary dividend: EUR 0.625. Special dividend: EUR 1.75.",
        "A special dividend of EUR 1.75 is paid. The final dividend, up from EUR 0.60 to EUR "
        "0.625, goes ex on the same day.",
        "The ordinary and special dividends are EUR 0.625 and EUR 1.75 respectively.",
        "A dividend of EUR 2.375 is paid, of which EUR 1.75 is special and EUR 0.625 is ordinary.",
    ],
    ("Special dividend", "amount=1250.50 currency=NOK"): [
        "The special dividend is NOK 1,250.50 per share.",
        "The special dividend is NOK 1 250.50 per share.",
        "The special dividend is 1.250,50 kroner per share.",
    ],
    ("Special dividend", "amount=0.875 currency=GBP"): [
        "A special dividend of 87.5p per share is declared.",
        "A special dividend of £0.875 per share is declared.",
    ],
    ("Return of capital", "amount=2.50 currency=EUR per=old_share"): [
        "Acme repays two euros and fifty cents on each share.",
        "The nominal value falls from EUR 3.00 to EUR 0.50, and EUR 2.50 per share is paid back.",
        "Shareholders receive EUR 2.50 in cash for every share held.",
        "A capital repayment of €2.50 per share, €500m in total, was approved.",
    ],
    ("Rights issue", "new_shares=3 held_shares=8 price=4.15 currency=EUR"): [
        "Holders may buy three new shares for every eight held, at EUR 4.15 each.",
        "It is a 3-for-8 issue at an issue price of EUR 4.15.",
        "Eight shares buy three more, paying EUR 4.15 per new share, of which EUR 1.00 is capital.",
        "Eight rights, one to a share, buy three new shares at EUR 4.15 a share.",
        "Eight rights entitle their holder to three new shares at €4.15 per share.",
        "Eight rights, one per existing share, buy three new shares at €4.15.",
        "For every 8 shares, 3 new shares (nominal value EUR 0.10) are offered at EUR 4.15.",
        "Subscription ratio: 3 new shares per 8 old shares. Subscription price: EUR 4.15.",
        "Acme offers 37,500,000 shares at EUR 4.15, a 30% discount to the closing price of EUR "
        "5.93, on a 3 for 8 basis.",
        "The offer is at EUR 4.15 in the ratio of 3:8 (three new shares for eight existing).",
    ],
    ("Rights issue", "new_shares=6 held_shares=5 price=4.15 currency=EUR"): [
        "Each share carries two rights. Five rights buy three new shares at EUR 4.15.",
    ],
    (
        "Rights issue",
        "new_shares=1 held_shares=13 price=94.50 currency=EUR dividend_disadvantage=2.74",
    ): [
        "One new share for 13 held costs EUR 94.50. The new shares do not rank for the dividend "
        "of EUR 2.74.",
        "A new share is offered for every thirteen at EUR 94.50, with a dividend disadvantage of "
        "EUR 2.74.",
    ],
    ("Bonus issue", "new_shares=1 held_shares=10"): [
        "One free share is given for every ten held.",
        "Holders of 10 shares receive 1 bonus share.",
        "Shareholders get an additional share for each ten they own.",
        "It is a 1-for-10 bonus issue.",
        "Holders get one more share, of par value EUR 1.00, for each ten they own.",
        "Acme allots one (1) new share per ten (10) existing shares.",
    ],
    ("Bonus issue", "new_shares=1 held_shares=12"): ["One free share is due for each dozen held."],
    ("Takeover", "amount=42.00 currency=EUR other_company=Borel_Group_SA"): [
        "Borel Group SA pays EUR 42.00 in cash per share, up from its original offer of EUR 39.00.",
        "The offer price of Borel Group SA is EUR 42.00; the average of the last month was EUR "
        "33.07.",
    ],
    ("Stock split", "new_shares=3 held_shares=1"): [
        "It is a 3-for-1 split.",
        "The company is cutting each share into three.",
        "Each share is split into three.",
        "Every existing share of EUR 0.75 nominal becomes three shares of EUR 0.25.",
        "The shares are split 1:3.",
        "The shares are split three for one.",
        "Holders receive three new shares in exchange for each old share.",
        "Each old share is exchanged for 3 new shares.",
    ],
    ("Reverse stock split", "new_shares=1 held_shares=25"): [
        "Twenty-five shares are consolidated into one.",
        "It is a 1-for-25 reverse split.",
        "The shares are consolidated 25:1.",
        "One new share replaces twenty five old ones.",
        "Every 25 existing shares will be exchanged for a single new share.",
    ],
    (
        "Takeover",
        "new_shares=0.5 held_shares=1 amount=7.20 currency=EUR other_company=Borel_Group_SA",
    ): [
        "Borel Group SA offers 0.5 Borel share and EUR 7.20 in cash for each Acme share.",
        "For each Acme share, Borel Group SA pays EUR 7.20 plus half a Borel share.",
        "Borel Group SA bids EUR 7.20 in cash and 0.5 of its own shares per share.",
    ],
    ("Merger", "new_shares=4 held_shares=9 other_company=Borel_Group_SA"): [
        "Acme merges into Borel Group SA. Nine Acme shares give four Borel shares.",
        "Borel Group SA absorbs Acme at an exchange ratio of 4 Borel shares for 9 Acme shares.",
        "Each Acme share is exchanged for 4/9 of a share in Borel Group SA.",
    ],
    ("Spin-off", "new_shares=1 held_shares=4 other_company=Acme_Coatings_N.V."): [
        "One share in Acme Coatings N.V. is allotted for every four Acme Holding shares.",
        "Holders of four shares receive one Acme Coatings N.V. share.",
    ],
}

# (subject, sentence): each must go to review
UNCLEAR = [
    ("Bonus issue", "Bonus shares are allotted 1:10."),
    ("Rights issue", "The ratio of the issue is 2:7 and the subscription price EUR 4.00."),
    (
        "Special dividend",
        "The special dividend is EUR 1.00 or, at the board's choice, a special dividend of EUR "
        "1.50.",
    ),
    ("Special dividend", "Acme pays out EUR 26 million as a special dividend."),
    ("Special dividend", "The special dividend is EUR 1,250 per share."),
    ("Special dividend", "The special dividend is EUR 1.#5 per share."),
    ("Special dividend", "The special dividend is EUR 1.O5 per share."),
    (
        "Special dividend",
        "The total dividend is EUR 3.00, which includes the ordinary dividend of EUR 1.00.",
    ),
    (
        "Special dividend",
        "A special dividend of EUR 1.00 is due. The ordinary dividend is EUR 0.40.",
    ),
    ("Stock split", "The nominal value goes from EUR 3.00 to EUR 1.00."),
    ("Return of capital", "Trading fees are reduced to EUR 0.05."),
]

DATES = {
    "2021-09-01": [
        "1 September 2021", "1st September 2021", "September 1, 2021", "Wednesday 1 Sep 2021",
        "01/09/2021", "2021-09-01", "01.09.2021", "1-Sep-21", "the 1st of September 2021",
    ],
    None: ["To be announced", "TBA", "not yet known"],
}  # fmt: skip

# (before, after)
LOTS = {
    ("100", "105"): [
        "ACM, which dates from the 2014 share issue, has its lot size changed from 100 to 105.",
        "Lot size until today, ACM\t100\nLot size from tomorrow, ACM\t105",
        "Lot Size: from 100 to 105 shares.",
        "Lot Size: 105 (previously 100).",
        "The lot size of 100 becomes 105.",
        "Each contract will cover 105 shares instead of 100.",
        "Old lot size: 100. New lot size: 105.",
        "Lot Size: 100 / 0.95 = 105.26, rounded to 105.",
        "Lot Size: 100 → 105",
        "Lot Size: from Monday a contract stands for 105 shares, where it used to stand for 100.",
        "Lot Size: 100 shares before the adjustment, 105 shares after it.",
        "Contract size: 100 before, 105 after.",
        "The lot, now 100 shares, will be 105 shares.",
    ],
    ("1000", "1053"): ["Lot Size: from 1,000 to 1,053 shares.", "Lot Size: 1053, up from 1000."],
}
