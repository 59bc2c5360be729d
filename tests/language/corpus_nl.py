"""Dutch spellings by their value, and phrases that must not parse."""

TERMS = {
    ("Speciaal dividend", "amount=0.13 currency=EUR"): [
        "Acme keert een speciaal dividend van dertien cent per aandeel uit.",
        "Aandeelhouders ontvangen eenmalig 13 eurocent per aandeel.",
        "Het superdividend bedraagt € 0,13 bruto (€ 0,1105 netto), in totaal € 26 miljoen.",
        "Het bijzondere dividend is 0,13 euro. Het interim-dividend van 0,40 euro is al betaald.",
    ],
    ("Speciaal dividend", "amount=2 currency=EUR"): [
        "Er komt een extra dividend van € 2,- per aandeel.",
        "Er komt een extra dividend van twee euro per aandeel.",
        "Het superdividend is € 2. Het gewone dividend van € 1,10 volgt volgend jaar.",
    ],
    ("Speciaal dividend", "amount=1.75 currency=EUR ordinary_amount=0.625"): [
        "Het gewone dividend van € 0,625 en het speciale dividend van € 1,75 gaan samen ex.",
        "Van de € 2,375 is € 0,625 regulier dividend en € 1,75 superdividend.",
        "Bovenop het slotdividend van 62,5 cent komt een eenmalige uitkering van EUR 1,75.",
    ],
    ("Kapitaalvermindering", "amount=2.50 currency=EUR per=old_share"): [
        "Acme betaalt € 2,50 per aandeel terug.",
        "De nominale waarde daalt van € 3,00 naar € 0,50. Per aandeel wordt € 2,50 terugbetaald.",
        "De terugbetaling bedraagt twee euro vijftig per aandeel.",
    ],
    ("Claimemissie", "new_shares=3 held_shares=8 price=4.15 currency=EUR"): [
        "Voor elke acht aandelen kan men drie nieuwe aandelen kopen tegen € 4,15.",
        "Acht claims geven recht op drie nieuwe aandelen tegen een uitgifteprijs van EUR 4,15.",
        "Acht claims, één per bestaand aandeel, geven recht op 3 nieuwe aandelen à € 4,15.",
        "Wie acht rechten (coupon nr. 26, één per aandeel) bezit, koopt drie nieuwe aandelen "
        "tegen € 4,15.",
        "Op elk achttal aandelen mag men drie nieuwe bijkopen voor € 4,15 per stuk.",
        "Het is een 3-voor-8 emissie tegen 4,15 euro per nieuw aandeel.",
        "Wie 8 aandelen bezit, mag op 3 nieuwe inschrijven. De inschrijfprijs is € 4,15.",
    ],
    ("Bonusaandelen", "new_shares=1 held_shares=10"): [
        "Voor elke tien aandelen wordt één bonusaandeel toegekend.",
        "Aandeelhouders krijgen een gratis aandeel per tien gehouden aandelen.",
        "Tien bestaande aandelen geven recht op 1 nieuw aandeel.",
    ],
    ("Aandelensplitsing", "new_shares=3 held_shares=1"): [
        "Elk aandeel wordt gesplitst in drie aandelen.",
        "Een oud aandeel wordt omgeruild voor drie nieuwe.",
        "Elk aandeel wordt in drieën gesplitst.",
        "De aandelen worden in de verhouding 1:3 gesplitst.",
    ],
    ("Samenvoeging van aandelen", "new_shares=1 held_shares=25"): [
        "Vijfentwintig aandelen worden samengevoegd tot één aandeel.",
        "Men krijgt één nieuw aandeel voor 25 oude.",
        "Telkens 25 aandelen worden één.",
    ],
    (
        "Overname",
        "new_shares=0.6 held_shares=1 amount=7.20 currency=EUR other_company=Borel_Groep_N.V.",
    ): [
        "Borel Groep N.V. biedt per aandeel Acme 0,6 aandeel Borel en € 7,20 in contanten.",
        "Voor elk aandeel Acme geeft Borel Groep N.V. 0,6 eigen aandeel plus 7,20 EUR.",
    ],
}

UNCLEAR = [
    ("Bonusaandelen", "De verhouding is 1:10."),
    ("Speciaal dividend", "Acme keert € 26 miljoen uit."),
    ("Claimemissie", "De uitgifteprijs is € 4,15 per aandeel."),
]

DATES = {
    "2021-09-01": ["1 september 2021", "woensdag 1 sept. 2021", "01-09-2021"],
    "2022-03-01": ["1 maart 2022", "1 mrt 2022"],
    None: ["nader te bepalen", "nog niet bekend"],
}

LOTS = {
    ("100", "105"): [
        "Posities blijven gelijk.\nContractgrootte. Was 100, wordt 105.",
        "Contractgrootte: van 100 naar 105 aandelen.",
        "Contractgrootte: 105 (was 100).",
        "De contractgrootte van 100 wordt 105.",
        "Contractgrootte: voortaan 105 aandelen, tot dusver 100.",
        "Een contract omvat voortaan 105 aandelen in plaats van 100.",
    ],
    ("1000", "1053"): ["De contractgrootte stijgt van 1.000 tot 1.053."],
}
