"""Dutch. `en.py` says what each entry means."""

from strikecheck.language.base import Language

_SPECIAL = (
    r"speciaa?le?|bijzondere?|buitengewo(?:on|ne)|uitzonderlijke?|extra|eenmalige?|super"
    r"|aanvullende?"
    r"|additionee?le?|bonus|jubileum|exceptionee?le?|bijkomende?"
)
_ORDINARY = (
    r"gewo(?:on|ne)|reguliere?|normaa?le?|jaarlijkse?|gebruikelijke?|slot|interim|kwartaal"
    r"|jaar|tussentijdse?"
)
_PAYOUT = (
    r"(?:(?:bruto|contante?|cash|interim|slot|super) ){0,2}(?:dividend(?:en)?|uitkering|deel"
    r"|gedeelte)"
)

DUTCH = Language(
    code="nl",
    decimal_mark=",",
    markers=(
        "het een van voor met op wordt worden zijn zal zullen deze dit die dat bij naar uit aan "
        "niet "
        "geen om te elke elk markt datum aandelen aandeel aandelenopties contracten "
        "contractgrootte "
        "uitoefenprijzen uitoefenprijs mededeling aanpassingen aanpassing vennootschap onderneming "
        "effectieve uitgifte uitgiftedatum publicatiedatum ingangsdatum slotkoers nieuwe "
        "referentie "
        "amsterdamse brusselse opties prijs achtergrond toelichting aandelenfutures heeft door"
    ),
    months=(
        "januari|jan", "februari|febr?", "maart|mrt|maa", "april|apr", "mei", "juni|jun",
        "juli|jul", "augustus|aug", "september|sept?", "oktober|okt", "november|nov",
        "december|dec",
    ),
    day_endings="ste|de|e",
    date_links="",
    numerals={
        "tweetal": 2, "drietal": 3, "viertal": 4, "vijftal": 5, "zestal": 6, "zevental": 7,
        "achttal": 8, "negental": 9, "tiental": 10, "twaalftal": 12, "dozijn": 12, "twintigtal": 20,
        "tweeen": 2, "drieen": 3, "vieren": 4, "vijven": 5, "zessen": 6, "tienen": 10,
    },
    share_words={
        "SHARE": r"aande(?:el|len)|stuk(?:ken|s)?|certifica(?:at|ten)|effect(?:en)?",
        "NEW SHARE": r"(?:bonus|gratis)aande(?:el|len)",
        "RIGHT": r"\w{0,20}recht(?:en)?|claims?|coupons?",
        "NEW": r"nieuwe?|extra|bijkomende?|additionee?le?|samengevoegde?|erbij|aangeboden"
        r"|bij(?:kopen|krijgen|nemen)?",
        "OLD": r"bestaande?|oude?|gehouden|aangehouden|huidige?|aangemelde?|ingebrachte?"
        r"|bezit(?:ten)?"
        r"|houdt|uitstaande?|aangeboden",
        "EACH": r"elke?|iedere?|per|telkens",
        "ARTICLE": r"een",
        "FILL": r"gewo(?:on|ne)|van|in|die|dat|zij|men|hij|reeds|al|enkel|uitgegeven|blok|pakket"
        r"|veelvoud",
        "FOR": r"voor|per|tegen|vervang(?:t|en)|op",
        "INTO": r"tot|in|word(?:t|en)|ge(?:eft|ven)|inschrijven|ontvang\w*|krijg\w*|omgeruild"
        r"|omgewisseld|vervangen|omgezet|geruild|vormen|kopen|lever\w+|nodig|naar",
        "OTHER": r"eigen|bieder|overnemer",
        "FREE": r"bonus|gratis",
    },
    markets={
        "amsterdam": "amsterdamse", "brussels": "brussel(?:se)?", "paris": "parijse?",
        "lisbon": "lissabon(?:se)?", "london": "londen(?:se)?", "milan": "milaan(?:se)?|milanese",
    },
    currencies={
        "EUR/100": r"euro centen",
        "USD/100": r"(?:amerikaanse )?dollar cent(?:en)?|amerikaanse cent",
        "/100": r"centen",
        "USD": r"amerikaanse dollars?",
        "GBP": r"(?:britse )?pond(?:en)?(?: sterling)?",
        "NOK": r"(?:noorse )?kro(?:on|nen)",
        "CHF": r"zwitserse frank(?:en)?",
    },
    labels={
        "number": r"(?:mededeling|bericht|kennisgeving)(?:s? (?:nr\.?|nummer))?|nummer|kenmerk",
        "market": r"markt(?:en)?",
        "issue_date": r"(?:uitgifte|publicatie) datum|datum(?: (?:van )?(?:uitgifte|publicatie"
        r"|mededeling"
        r"|bericht))?|(?:gepubliceerd|uitgegeven)(?: op)?|(?:bericht|mededeling) van|publicatie",
        "effective_date": r"(?:effectieve|ingangs) datum|(?:datum (?:van )?)?(?:inwerkingtreding"
        r"|ingang)"
        r"|(?:effectief|van kracht|geldig|ingaande?|gaat in)(?: (?:per|op|vanaf))?|met ingang van"
        r"|gaat in op",
        "ex_date": r"ex(?: dividend)? datum|aanpassingsdatum",
        "cum_date": r"cum(?: event)? datum|laatste cum dag",
        "contracts": r"(?:betrokken )?(?:contracten|producten|klassen?|optieklassen?|derivaten"
        r"|instrumenten)"
        r"|contractcodes?",
        "company": r"vennootschap|onderneming|bedrijf|fonds|emittent|uitgevende instelling|aandeel"
        r"|onderliggende?(?: waarde| aandeel)?|(?:oude|huidige) naam|doelvennootschap",
        "new_company": r"nieuwe (?:bedrijfs|vennootschaps)?naam",
        "other_company": r"bieder|overnemer|verkrijger|(?:verkrijgende|afgesplitste) vennootschap",
        "isin": r"(?:oude|huidige) isin(?: code)?",
        "new_isin": r"nieuwe? isin(?: code)?",
        "subject": r"onderwerp|betreft|(?:soort |type |aard van de )?(?:gebeurtenis|verrichting"
        r"|actie"
        r"|transactie|operatie)",
        "reference": r"referenties?|verwijzing|bron|(?:eerdere|vorige) (?:mededeling(?:en)?"
        r"|bericht(?:en)?)|zie ook",
        "corrects": r"vervangt|corrigeert|correctie (?:op|van)",
        "details": r"achtergrond|toelichting|omschrijving|beschrijving|voorwaarden|bijzonderheden"
        r"|samenvatting|aanleiding|modaliteiten",
        "adjustments": r"(?:contract )?aanpassing(?:en)?(?: van de contracten)?|afwikkeling"
        r"|afrekening"
        r"|gevolgen(?: voor de contracten)?|behandeling|maatregelen|uitkomst"
        r"|(?:definitieve|voorgenomen|geplande) aanpassing(?:en)?|werkwijze",
        "method": r"(?:aanpassings)?methode",
        "lot": r"(?:(?:nieuwe|oude|aangepaste|huidige) )?(?:contract|lot) (?:groottes?|omvang)",
        "strikes": r"uitoefenprij(?:s|zen)",
        "orders": r"(?:(?:openstaande|lopende|uitstaande) )?(?:orders|opdrachten)|orderboek",
        "fees": r"\w{0,20}(?:kosten|tarieven|tarief)(?: \w{2,4})?",
        "contact": r"inlichtingen|(?:meer |nadere )?informatie|(?:voor )?vragen",
    },
    events={
        "reverse_split": r"(?:aandelen )?(?:samenvoeging|consolidatie|hergroepering)|samengevoegd"
        r"|omgekeerde (?:aandelen )?split(?:sing)?|samenvoegen|geconsolideerd",
        "spin_off": r"afsplits\w+|afgesplitst|partiele splitsing|verzelfstandiging"
        r"|(?:uitkering|dividend) in natura|splits(?:t|en)(?=(?:\s\S+){1,8}\saf(?![a-z]))",
        "stock_split": r"(?:aandelen )?split(?:sing|st|sen)|gesplitst",
        "special_dividend": rf"(?:{_SPECIAL})(?: en \w+)? {_PAYOUT}",
        "return_of_capital": r"(?:kapitaals?|agio) (?:vermindering|terugbetaling|teruggave"
        r"|uitkering|reductie"
        r"|verlaging)|(?:terugbetaling|teruggave|vermindering|uitkering) (?:van|uit) (?:het "
        r"|de )?(?:kapitaal|agio\w*)"
        r"|kapitaal (?:\S+ ){0,3}?(?:terug\w*|verminder\w+)|terug\w* (?:\S+ ){0,3}?kapitaal",
        "rights_issue": r"(?:claim|rechten) emissie|voorkeurs? recht(?:en)?"
        r"|inschrijvingsrecht(?:en)?|claimrechten"
        r"|toewijzingsrecht(?:en)?|uitgifte van (?:claims|rechten)",
        "bonus_issue": r"bonus (?:aande(?:el|len)|emissie|uitgifte)|gratis (?:nieuwe? )?aande(?:el"
        r"|len)|aandelendividend",
        "takeover": r"overname(?: bod| bieding)?|(?:openbaar|ruil|uitkoop|gemengd|contant) bod"
        r"|\w{0,12}fusie"
        r"|bod in \w+|uitkoop(?:procedure)?|het bod van",
        "name_change": r"naams? (?:wijziging|verandering)"
        r"|wijziging (?:van )?(?:de )?(?:statutaire )?\w{0,14}naam"
        r"|nieuwe naam|naams?(?=-? en isin)",
        "isin_change": r"isin(?: code)? (?:wijziging|verandering)|wijziging (?:van )?(?:de )?isin"
        r"|nieuwe isin"
        r"|(?<=naam\sen\s)isin",
        "liquidation": r"faillissement|failliet|liquidatie|vereffening|nationalisatie"
        r"|genationaliseerd"
        r"|onteigen\w+|ontbinding",
        "delisting": r"(?:beeindiging|schrapping|einde|intrekking) (?:van )?(?:de )?"
        r"(?:beurs)?notering|schrapping"
        r"|beursexit|noteringsbeeindiging",
        "ordinary_dividend": r"\w{0,12}dividend(?:uitkering)?",
    },
    methods={
        "ratio": r"(?:ratio|verhoudings) methode",
        "package": r"(?:pakket|package|mandjes?|mand|basket) methode",
        "fair_value": r"fair value methode|(?:reele|billijke|theoretische) waarde(?: methode)?",
        "intrinsic_value": r"intrinsieke waarde(?: methode)?",
    },
    products={
        "dividend_future": r"(?:aandelen )?dividend (?:futures?|termijncontracten)"
        r"|futures? op (?:het )?dividend(?:en)?",
        "future": r"aandelen futures?|termijncontract(?:en)?|futurescontract(?:en)?",
        "option": r"(?:aandelen )?opties?|optie (?:klassen?|contract(?:en)?|series)",
    },
    amounts={
        "nominal": r"nomina(?:al|le)(?: waarde)?|fractiewaarde|uitgiftepremie|aandelenkapitaal",
        "aside": r"netto(?: dividend| bedrag)?|na (?:\S+ ){0,3}(?:voorheffing|\w{0,12}belasting)"
        r"|kosten|provisie"
        r"|\w{0,12}tarief|\w{0,12}opbrengst|korting|theoretische?|vorig jaar|waardeert|tegenwaarde"
        r"|omgerekend",
        "entitlement": r"waarde van (?:het|de|een) (?:recht|claim\w*|voorkeurs?recht)|claimwaarde",
        "total": r"totaa?le?|samen|tezamen|gezamenlijke?",
        "close": r"cum(?: event)? (?:prijs|koers)|\w{0,12}koers|slot|sloot|slotprijs"
        r"|(?:gesloten|geeindigd)(?=\sop\s(?:€|eur|\d+[.,]\d))",
        "special": rf"(?:{_SPECIAL}) {_PAYOUT}|speciaal|bijzonder|buitengewoon|uitzonderlijk"
        r"|eenmalig",
        "ordinary": rf"(?:{_ORDINARY}) {_PAYOUT}|regulier|gewoon(?! aandeel)",
        "capital": r"\w{0,10}(?:terugbeta\w+|teruggave)|terug\w*|kapitaals?(?:vermindering"
        r"|uitkering)",
        "price": r"(?:uitgifte|inschrijf|inschrijvings|emissie|intekenings?|inteken|bied) (?:prijs"
        r"|koers)|prijs|inschrij\w+",
        "dividend": r"(?:bruto)?dividend(?:nadeel)?",
        "cash": r"contanten|contant|geld|vergoeding",
        "other_value": r"netto actiefwaarde|intrinsieke waarde|boekwaarde|winst per|gemiddelde?"
        r"|\w{0,14}obligaties?",
    },
    headings={
        "ignored": r"openstaande (?:posities?|contracten)|valuta|rente|dagen|opmerking(?:en)?",
        "equalisation_payment": r"(?:egalisatie|verrekenings?|compensatie|vereffenings?"
        r"|gelijkstellings)"
        r"(?: betaling| bedrag)?|betaling",
        "implied_volatility": r"(?:impliciete )?volatiliteit",
        "fair_value": r"(?:(?:reele|billijke|theoretische|intrinsieke) )?waarde",
        "reference_price": r"referentie(?: prijs| koers)?",
        "settlement_price": r"(?:laatste |dagelijkse )?(?:dag)?(?:afreken(?:ings)?|settlement"
        r"|afwikkelings?"
        r"|verreken|slot|vereffenings?) (?:prijs|koers)|premie",
        "lot_size": r"(?:contract |lot )?(?:groottes?|omvang)|aandelen(?: per contract)?",
        "strike": r"uitoefen(?: prijs| prijzen| koers)?",
        "expiry": r"(?:afloop|expiratie|verval|leverings?)(?: maand| datum| dag)?|maand|looptijd"
        r"|laatste handelsdag|levering",
        "right": r"soort",
        "o_class": r"o klasse",
        "filler": r"per aandeel|van|de|het|aanpassing|bedrag",
        "contract": r"(?:optie)?klasse|symbool|optie",
        "price": r"prijs|prijzen|koers",
        "new": r"aangepaste?|nieuwe?|na|herziene?|wordt|aangep\.",
        "old": r"oude?|voor|huidige?|oorspronkelijke?|bestaande?|vorige?",
        "call": r"call opties?",
        "put": r"put opties?",
    },
    terms={
        "title": r"corporate actions? (?:mededeling|bericht|kennisgeving)"
        r"|(?:mededeling|bericht|kennisgeving) (?:(?:inzake|over"
        r"|van) )?(?:een )?corporate actions?",
        "other_publication": r"persbericht|nieuwsbrief",
        "page": r"pagina|blad(?:zijde)?|blz\.?|pag\.",
        "attachment": r"bijlagen?|tabel(?:len)?|bijgevoegde?|ommezijde",
        "legal": r"alle rechten voorbehouden|beleggingsadvies",
        "fee": r"\w{0,20}(?:kosten|tarief|tarieven)",
        "cum_price": r"cum(?: event| dividend)? (?:prijs|koers)",
        "share_price": r"(?:officiele )?(?:slot)?(?:koers|prijs)|slot|sloot",
        "entitlement": r"(?:(?:theoretische )?waarde (?:van )?(?:het |de |een )?)?(?:\w{0,12}recht"
        r"|claim)"
        r"(?: waarde)?(?: per aandeel)?",
        "ratio": r"aanpassings (?:ratio|factor)",
        "other_ratio": r"ruil|omwisselings?|inschrijvings|splitsings",
        "exchange_rate": r"(?:wissel|omreken(?:ings)?|referentie)koers|omgerekend",
        "lot": r"(?:contract|lot) (?:groottes?|omvang)|aandelen per (?:contract|optie|future)"
        r"|grootte"
        r"|(?:omvat|omvatten|betrekking op)(?: \w+)?(?= \d)",
        "strikes": r"uitoefenprij(?:s|zen)",
        "reference_prices": r"referentie (?:prij(?:s|zen)|koers(?:en)?)",
        "basket": r"mand(?:je)?|pakket",
        "o_class": r"o klassen?|restklasse",
        "code": r"\w{0,10}klasse|contractcode|symbool",
        "position": r"\w{0,8}posities?|aantal contracten",
        "bidder": r"bieder|overnemer|verkrijgende|dochter\w*|afgesplitste?",
        "final": r"(?:definitie(?:f|ve)|finale) (?:mededeling|bericht|kennisgeving|notice)"
        r"|slot(?:mededeling|bericht)",
        "preliminary": r"voorlopige?|vooraankondiging|eerste mededeling",
        "correction": r"correctie|corrigeert|vervangt|vervanging|rectificatie|verbetering|herziet"
        r"|gecorrigeerde?",
        "pending": r"nader (?:te \w+|bekend\w*|aan te kondigen)|nog (?:niet|te|aan te|vast te"
        r"|bekend te|onbekend|mee te)"
        r"|volg(?:t|en)|later|n\.?n\.?b\.?|onbekend|word(?:t|en) (?:nog )?(?:aangekondigd"
        r"|bekendgemaakt|meegedeeld)",
        "unadjusted": r"geen (?:\w+ )?(?:contract)?aanpassing(?:en)?|niet (?:worden )?aangepast"
        r"|zonder aanpassing",
        "million": r"miljoen|miljard|mld",
        "percent": r"procent",
        "counter": r"artikel|deel|bijlage|tabel|punt",
        "annex": r"bijlagen?|bijgevoegde?|ommezijde",
        "contract_size": r"(?:contract|lot) (?:groottes?|omvang)|aandelen per contract",
        "shares": r"aande(?:el|len)|stuk(?:ken|s)|rechten|certificaten|claims?|\w{1,20}rechten",
        "valued_at": r"gewaardeerd (?:\w+ )?(?:op|aan|tegen)",
        "offer": r"bod|biedt|geboden|biedprijs",
        "further_notice": r"(?:nadere?|volgende?|latere?|tweede|vervolg) (?:mededeling|bericht)"
        r"|(?:verdere|andere) (?:mededeling|bericht)",
        "closing_price": r"slot(?:koers|prijs)",
        "issued": r"publicatie\w*|gepubliceerd|uitge?g\w+|dagtekening",
        "in_force": r"ingang\w*|effectie\w+|kracht|\w{0,2}werking\w*",
        "prices": r"prijzen|bedragen|waarden",
        "market": r"markt",
        "mail_from": r"van",
        "mail_field": r"aan|verzonden|datum|onderwerp",
        "before_name": r"op|na|met|voor|elk|bieder|aandeelhouders van",
        "net": r"netto\w*|voorheffing|\w{0,12}belasting",
        "of": r"van",
        "one": r"een",
        "so_many_for": r"voor|op",
        "hours": r"uur",
        "price_word": r"prijs|koers",
        "empty_cell": r"n\.v\.t\.?",
    },
    book_headings={
        "account": r"rekening(?:nummer|nr)?",
        "contract": r"(?:optie)?klasse|symbool|fonds(?:code)?",
        "expiry": r"(?:expiratie|afloop|verval)(?:datum|maand|dag)|expiratie|afloop",
        "right": r"optietype|recht|soort",
        "strike": r"strikeprijs|uitoefen(?:prijs|koers)",
        "lot_size": r"(?:contract|lot)(?:grootte|omvang)",
        "settlement_price": r"(?:(?:daily)?settle(?:ment)?|afreken|verreken|afwikkelings)"
        r"(?:prijs|koers)",
        "quantity": r"aantal(?:contracten)?|positie|hoeveelheid",
        "side": r"koopverkoop|richting",
    },
    grammar={
        "not": r"geen|niet|noch|zonder|nooit|in plaats van",
        "none": r"geen|n\.v\.t\.?|niet van toepassing",
        "if": r"indien|als|mits|tenzij|voor zover|wanneer|zodra|mocht|anders|alleen|in geval"
        r"|onder voorbehoud",
        "later": r"volg(?:t|en)|zal|zullen|later|word(?:t|en)|kom(?:t|en)|een|bevat|zie|in de",
        "example": r"bijvoorbeeld|ter illustratie|indicatie\w*|stel dat",
        "settled": r"definitie(?:f|ve)|staat (?:nu )?vast|bevestig(?:t|d)|voltooid|afgerond"
        r"|van kracht",
        "expected": r"verwacht\w*|voornemens?|voorge(?:steld|nomen)e?|voorstel|onder voorbehoud"
        r"|indien|mits"
        r"|nadere mededeling|te zijner tijd|stemmen",
        "link_before": r"van|is|op|bedraagt|bedragen|vastgesteld|bepaald|een|bruto|in|contanten"
        r"|per|nieuw"
        r"|aandeel|over|voor|\d{4}|boekjaar|het|ter grootte|ten bedrage|ad|uit|uitkeren|wordt",
        "link_after": r"per|gewoon(?= aandeel)|aandeel|bruto|in|contanten|als|aan|is|het|een"
        r"|bij wijze van"
        r"|geldt|betreft|vormt|uit",
        "per_share": r"(?:per|elk|ieder) (?:\S+ ){0,2}(?:aandeel|stuk|certificaat)",
        "former": r"in plaats van|i\.p\.v\.|voorheen|eerder|(?<=\()was|en niet|niet|abusievelijk"
        r"|ten onrechte"
        r"|(?:verhoogd|verlaagd) van|aanvankelijk|oorspronkelijk|\(\d{4}:",
        "erroneous": r"onjuiste?|foute?|foutie\w+|abusievelijk|ten onrechte|verwisseld|verkeerde?"
        r"|niet klopte",
        "same_day": r"(?:de)?zelfde (?:ex )?(?:dag|datum)|diezelfde dag|beide|samen|tegelijk\w*"
        r"|gelijktijdig",
        "other_day": r"al|reeds|eerder|afzonderlijk|geen (?:rol|invloed)|buiten beschouwing|later"
        r"|andere (?:dag|datum)|niet mee\w*|vorig jaar|los van|ging|pas"
        r"|volgend (?:jaar|voorjaar|najaar)",
        "payment_date": r"\w{0,5}beta\w+|registratie\w*|\w{0,14}vergadering|record|uitgekeerd"
        r"|goedgekeurd",
        "excluded": r"geen (?:recht|aanspraak)|niet (?:\w+ )?(?:in|mee|\w{0,10}gerechtigd)"
        r"|dividendnadeel"
        r"|(?:alleen|enkel|uitsluitend) (?:\w+ ){0,2}(?:bestaande|oude)|zonder|missen"
        r"|ex (?:dividend|coupon)",
        "per_new": r"(?:nieuwe?|samengevoegde?|geconsolideerde?|resterende?) (?:gewoon )?aande"
        r"(?:el|len)"
        r"|na (?:de )?(?:aandelen)?(?:samenvoeging|consolidatie|hergroepering|omgekeerde)",
        "per_old": r"(?:oude?|bestaande?|huidige?) (?:gewoon )?aande(?:el|len)"
        r"|voor (?:de )?(?:aandelen)?(?:samenvoeging|consolidatie|hergroepering|omgekeerde)",
        "day_before": r"\w{0,8}dag (?:voor|voorafgaand aan)",
        "new": r"nieuwe?|geintroduceerd|introduc\w+|gecreeerd|openen|geopend|ingevoerd"
        r"|gereserveerd|krijgt",
        "existing": r"bestaande?|reeds|eerdere?|vorige?|stamt|oude?|huidige?",
        "renamed": r"naam(?: \S+){0,8}? (?:in|naar|tot)|(?:nieuwe |onder de )naam(?: is| luidt"
        r"| wordt)?"
        r"|heet(?: \S+){0,6}?|omgedoopt (?:tot|in)|voortaan|verder als|wordt",
        "and": r"en|of|als|evenals",
        "bound_to": r"voor|in|bij|naar",
        "respectively": r"respectievelijk|resp\.",
        "lot_to": r"naar|tot|wordt|worden|er",
        "lot_before": r"in plaats van|i\.p\.v\.|was|voorheen|eerder|tegen(?:over)?|huidige?|oude?"
        r"|thans"
        r"|oorspronkelijke?|tot nu toe|bestaande|momenteel"
        r"|tot dusver|tot nog toe|tot op heden|vervangen",
        "lot_before_after": r"voorheen|eerder|oude|gedeeld door|tot nu toe|voordien|vroeger"
        r"|tot dusver",
        "lot_now": r"nieuwe|aangepaste|wordt|naar|tot|voortaan|na|uit op",
        "threshold": r"boven|meer dan|groter (?:\w+ )?dan|hoger (?:\w+ )?dan|veelvoud(?:en)? van"
        r"|overschrij\w+"
        r"|minder dan|onder|ten minste",
        "multiplied": r"vermenigvuldigd met(?: (?:een )?factor)?|factor|maal|met",
        "times_2": r"verdubbel\w+", "times_3": r"verdrievoudig\w+", "times_4": r"verviervoudig\w+",
        "times_5": r"vervijfvoudig\w+",
        "divided": r"(?:gedeeld door|gesplitst in|factor)",
        "half": r"(?:een )?hal(?:f|ve)",
        "units": r"\w{0,6}contract(?:en)?|posities?|\w{0,8}dag(?:en)?|weken|maand(?:en)?|jaar"
        r"|decimalen|series?"
        r"|klassen?|keer|maal|stappen|uur|cijfers",
        "not_a_number": r"malig",
        "withdrawn": r"ingetrokken|vervangen|vervalt|vervallen",
        "takes_effect": r"effectie(?:f|ve datum)|ingangsdatum|van kracht|in werking|met ingang van",
        "goes_ex": r"ex|geknipt|onthecht",
        "this": r"deze|dit",
        "as_from": r"vanaf|per",
        "of_which": r"waarvan|daarvan|inclusief|bestaa(?:t|nde) uit",
        "earlier": r"oorspronkelijke?|eerdere?|vorige?(?! week)|aanvankelijke?",
        "article": r"de|het|zowel|beide|elke?|een",
        "lot_now_after": r"na|erna|daarna|nadien|voortaan",
        "where": r"waarbij|waarin|ofwel",
        "replaced_by": r"door|naar|wordt|in|onder|voortaan|plaats",
    },
)  # fmt: skip
