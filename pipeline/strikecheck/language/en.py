"""English. Where entries of one table overlap, the earliest match wins, then the first listed."""

from strikecheck.language.base import Language

_SPECIAL = (
    r"special|extraordinary|exceptional|additional|extra|super|one off|one time|non recurring"
    r"|supplementa(?:ry|l)|bonus|anniversary|jubilee"
)
_ORDINARY = r"ordinary|regular|annual|interim|final|normal|usual|quarterly|customary|routine|base"
_PAYOUT = r"(?:(?:cash|gross|interim|final) ){0,2}(?:dividends?|distributions?|pay outs?|payments?)"

ENGLISH = Language(
    code="en",
    decimal_mark=".",
    markers=(
        "the and will be for with from this that are by to each which has have been its their not "
        "shall issue market company shares share price prices size adjustments adjusted equity "
        "individual method outstanding background exercise closing held it new"
    ),
    months=(
        "january|jan", "february|feb", "march|mar", "april|apr", "may", "june|jun", "july|jul",
        "august|aug", "september|sept?", "october|oct", "november|nov", "december|dec",
    ),
    day_endings="st|nd|rd|th",
    date_links="of",
    numerals={"pair": 2, "couple": 2, "trio": 3, "dozen": 12},
    share_words={
        "SHARE": r"shares?|units?|receipts?|certificates?|ones|securit(?:y|ies)|adrs?",
        "RIGHT": r"rights?|entitlements?|coupons?|warrants?",
        "NEW": r"new|newly|additional|more|further|extra|offered|consolidated"
        r"|fresh|post|resulting|subdivided",
        # New only before a share noun: in "a 1-for-10 bonus issue" the ten are not new.
        "FREE": r"bonus|free|offer|gratis",
        "OLD": r"existing|old|held|owned|owns?|holds?|tendered|current|currently|present|former"
        r"|registered|outstanding|pre|previous|surrendered|holding",
        "EACH": r"each|every|per",
        "ARTICLE": r"an?",
        "FILL": r"ordinary|common|fully|paid|issued|subscription|preferential|preference|emptive"
        r"|of|in|the|they|he|you|that|already|single|depositary|class|block|lot|multiple|no"
        r"|transferable|tradable|parcel|group|set|split|consolidation|complete|whole|full",
        # The quantity after it is the one held.
        "FOR": r"for|against|replaces?|replacing|per",
        # The quantity before it is the one held.
        "INTO": r"into|becomes?|entitles?|entitling|gives?|giving|allows?|receives?|gets?|buy"
        r"|purchase|subscribe|exchanged|swapped|replaced|converted|yields?|make|form|acquire"
        r"|carry|carries|confers?|earns?|attracts?|needed|required|traded|buys",
        "OTHER": r"its|bidder|offeror|acquirer",
    },
    markets={
        "amsterdam": "amsterdam", "brussels": "brussels", "paris": "paris",
        "lisbon": "lisbon|lisboa",
        "london": "london", "dublin": "dublin", "oslo": "oslo", "milan": "milano?|borsa italiana",
    },
    # A key that ends in /100 is a hundredth of the currency; a bare one takes the notice's own.
    currencies={
        "EUR/100": r"euro cents?|eur cents?",
        "USD/100": r"(?:us|u\.s\.|usd|(?:us )?dollar) cents?",
        "GBP/100": r"pence|penny|gbx|p",
        "NOK/100": r"ore",
        "/100": r"cents?|cts?|c",
        "EUR": r"€|eur|euros?",
        "CAD": r"cad|c\$|canadian dollars?",
        "AUD": r"aud|a\$|australian dollars?",
        "USD": r"us\$|\$|usd|(?:(?:us|u\.s\.|united states) )?dollars?",
        "GBP": r"£|gbp|pounds?(?: sterling)?|sterling",
        "SEK": r"sek|swedish kron(?:a|or)",
        "DKK": r"dkk|danish kroner?",
        "NOK": r"nok|(?:norwegian )?kroner?|kr",
        "CHF": r"chf|swiss francs?",
        "PLN": r"pln", "ZAR": r"zar", "JPY": r"jpy|yen", "HKD": r"hkd", "BRL": r"brl",
    },
    # The words before a field's value: "Issue Date:".
    labels={
        "number": r"(?:notice )?(?:no|nr|number)\.?|notice(?: ref(?:erence)?\.?)?|our ref\.?",
        "market": r"markets?|location|venue",
        "effective_date": r"(?:new |revised )?effective(?: date| from| on| as of| day)?"
        r"|date (?:effective|of effect)|(?:takes|with) effect(?: from| on)?|in force(?: from)?",
        "ex_date": r"ex(?: dividend| rights)? (?:date|day)|adjustment date",
        "cum_date": r"(?:last )?cum(?: event)? (?:date|day)",
        "issue_date": r"(?:issue|publication|notice|release) date|date(?: of (?:issue|publication"
        r"|(?:this )?notice)| issued)?|(?:issued|published)(?: on)?|dated",
        "new_contract": r"new (?:contracts?|class|o class)",
        "contracts": r"(?:affected |derivatives? )?(?:contracts?|products?|class(?:es)?"
        r"|instruments?)"
        r"(?: ?\(s\))?(?: affected| concerned| codes?)?|(?:trading )?(?:codes?|symbols?)"
        r"|derivatives",
        "company": r"(?:underlying )?(?:company|issuer)(?: name)?|(?:name of )?underlying"
        r"(?: shares?| security| value| stock| name)?|target(?: company)?|share|security"
        r"|(?:old|current|former|present) (?:company )?name",
        "new_company": r"new (?:company |issuer )?name|new company",
        "other_company": r"bidder|offeror|acquirer|acquiring company|buyer|surviving company"
        r"|(?:spun off|demerged|spin off|distributed) (?:company|entity)",
        "isin": r"(?:(?:underlying|old|current|present|existing|share) )?isin(?: codes?)?"
        r"(?: (?:of the )?(?:underlying|share)| before)?",
        "new_isin": r"new isin(?: code)?|isin(?: code)? (?:after|new)",
        "subject": r"(?:type of )?(?:corporate )?(?:action|event)(?: type)?|subject|re|type|title"
        r"|transaction|concerning",
        "reference": r"references?|ref\.?|(?:related|previous|earlier) notices?|source|see also",
        "corrects": r"corrects|replaces|supersedes|correction(?: of| to)?",
        "stage": r"status|stage|notice type",
        "details": r"(?:event |offer )?(?:details|terms)(?: of the \w+)?|background|description"
        r"|context"
        r"|summary|conditions|the (?:event|offer|transaction)|offer|consideration|overview",
        "adjustments": r"(?:contract )?adjustments?(?: (?:to|of) (?:the )?contracts?)?|settlement"
        r"|treatment|(?:consequences|impact|effect)(?: (?:for|on) (?:the )?contracts)?|measures"
        r"|outcome|results?"
        r"|(?:final|planned|resulting|proposed) (?:adjustments?|treatment)|adjustments? (?:made"
        r"|applied)",
        "method": r"(?:adjustment |settlement )?method(?:ology)?(?: applied| used)?",
        "lot": r"(?:(?:new|old|adjusted|current|revised) )?(?:lot|contract) sizes?|lots?"
        r"|trading unit",
        "strikes": r"(?:exercise|strike) prices?|strikes",
        "orders": r"(?:(?:outstanding|open|resting|pending) )?orders|order books?",
        "fees": r"(?:(?:trading|clearing|transaction|exercise) )?(?:fees?|charges"
        r"|costs)(?: \w{2,4})?",
        "contact": r"contacts?|enquiries|questions|queries|help desk|web|e mail|tel(?:ephone)?\.?"
        r"|(?:further|more) information|disclaimer",
    },
    # By the event's type in the record.
    events={
        "reverse_split": r"reverse (?:stock |share )?split|(?:share |stock )?consolidat(?:ion|ed|e"
        r"|ing)"
        r"(?! (?:accounts|results|financial|net|revenue))|regroup(?:ing|ed|s)",
        "spin_off": r"spin(?:s|ning)? offs?|spun off|de merge[rd]|split off|hive off|carve out"
        r"|(?:splits?|spins?|hives?)(?=(?:\s\S+){0,6}\soff(?![a-z]))"
        r"|(?:distribution|dividend) in (?:kind|specie)|in specie (?:distribution|dividend)",
        "stock_split": r"(?:stock |share )?splits?|sub divi(?:sion|ded?)",
        "special_dividend": rf"(?:{_SPECIAL})(?: and \w+)? (?:(?:cash|interim|gross) )?"
        r"(?:dividends?|distribution)",
        "return_of_capital": r"(?:return|repayment|reduction|distribution|reimbursement"
        r"|refund) (?:of|from|in) "
        r"(?:the )?(?:share |paid in )?(?:capital|premium)|(?:capital|premium) (?:return|repayment"
        r"|reduction|distribution|reimbursement|refund|decrease)|return of (?:cash"
        r"|value)|cash return"
        r"|(?:re pay|return|reimburs|reduc|distribut)\w{0,3} (?:\S+ ){0,5}?(?<!its\s)capital"
        r"(?! increase)",
        "rights_issue": r"rights? (?:issue|offer(?:ing)?)|open offer|(?:subscription|pre emptive"
        r"|preferential|pre emption|priority allocation) rights?|preferential (?:issue|offer)",
        "bonus_issue": r"bonus (?:issue|shares?)|(?:scrip|capitali[sz]ation) issue|free shares?"
        r"|stock dividend(?! futures?)|free (?:allotment|allocation)|capitali[sz]ation of reserves",
        "takeover": r"take over|mergers?|acquisition|squeeze out|scheme of arrangement|absorption"
        r"|(?:public|tender|exchange|cash|share|mixed|recommended|voluntary|mandatory) (?:offer"
        r"|bid)"
        r"|buy out|bid (?:by|for)",
        "name_change": r"name change|change (?:of|in) (?:the )?(?:company |corporate |issuer )?name"
        r"|renam(?:ed|ing)|chang(?:es?|ing) its name|new name|name(?= and isin)"
        r"|(?<=isin\sand\s)name",
        "isin_change": r"isin(?: code)? change|change (?:of|in) (?:the )?isin|new isin"
        r"|(?:(?<=name\sand\s)|(?<=name\sand\sof\s))isin",
        "liquidation": r"liquidation|bankrupt(?:cy)?|insolven(?:cy|t)|nationali[sz](?:ation|ed)"
        r"|winding up|wound up|expropriat(?:ion|ed)",
        "delisting": r"de list(?:ing|ed)?|(?:cancellation|termination|end) of (?:the )?listing",
        "ordinary_dividend": r"dividends?",
    },
    methods={
        "ratio": r"ratio (?:method(?:ology)?|approach|adjustment)",
        "package": r"(?:package|basket) (?:method|approach)",
        "fair_value": r"fair value",
        "intrinsic_value": r"intrinsic value",
    },
    products={
        "dividend_future": r"(?:single )?(?:stock )?dividend futures?|ssdfs?",
        "future": r"(?:single )?(?:stock |equity )?futures?|ssfs?|forwards",
        "option": r"(?:individual )?(?:equity |stock )?options?",
    },
    # What a sum of money is, by the words next to it.
    amounts={
        "nominal": r"nominal(?: value| amount)?|(?:par|face) value|par of"
        r"|share capital(?! reduction)"
        r"|(?:issue |share )premium(?! reserve| account)",
        "aside": r"net|after (?:\S+ ){0,3}tax|tax|fees?|commission|proceeds|undisturbed"
        r"|premium (?:of \S+ )?(?:over|to)|discount|terp|theoretical|last year"
        r"|a year (?:ago|earlier)"
        r"|valu(?:es|ing)|valued at|worth|equivalent(?: to)?|buy back|capped",
        "entitlement": r"value of (?:the |one |a |each )?(?:entitlement|right)s?"
        r"|entitlement(?: value)?"
        r"(?= per|:| is)|rights? value",
        "total": r"total(?:ling)?|combined|together(?! with)|aggregate|in all|altogether|overall",
        "close": r"cum(?: event)? price|clos(?:ing|e[ds]?)(?: auction| share)?(?: price)?"
        r"|(?:last|official|market|share|reference|opening) price|ended the day|last traded"
        r"|(?:last )?price including (?:the )?\w+",
        "special": rf"(?:{_SPECIAL})(?: {_PAYOUT}| part| component| element)|special|extraordinary"
        r"|exceptional|one off",
        "ordinary": rf"(?:{_ORDINARY})(?: {_PAYOUT}| part| component| element)"
        r"|ordinary(?! shares?)|regular",
        "capital": r"capital (?:return|repayment|reduction|distribution)|return of capital"
        r"|re pa(?:y|ys|id|yment|ying)|return(?:s|ed|ing)?|reimburs\w+|refund\w*|pa(?:y|id) back",
        "price": r"(?:subscription|issue|offer|offering|purchase) price|subscri(?:be|bed|ption)"
        r"|price(?:d at)?",
        "dividend": r"dividends?(?: disadvantage)?",
        "cash": r"cash|consideration",
        "other_value": r"net asset value|nav|book value|earnings|average|vwap|bonds?|convertibles?"
        r"|warrants?|preference shares?|target price",
    },
    # A column's heading. The first block names what it measures, the second qualifies that.
    headings={
        "ignored": r"open interest|isin|version|style|currency|days(?: to \w+)?|(?:interest )?rate"
        r"|positions?(?: multiplier| factor)?|multiplier|remarks?|notes?|status|#|no\.|nr\.?|row"
        r"|line"
        r"|series (?:id|no\.?)|underlying|ratio",
        "equalisation_payment": r"equali[sz]ation(?: payment| amount)?|eq(?:ual)?\.?(?: payment"
        r"| pmt)?"
        r"|payment|compensation payment",
        "implied_volatility": r"(?:impl(?:ied|\.) )?vol(?:atility|atilities|s?\.?)|iv",
        "fair_value": r"(?:fair|intrinsic|theoretical) values?|(?:cash )?settlement (?:value"
        r"|amount)|fv",
        "reference_price": r"ref(?:erence|\.)?(?: prices?)?",
        "settlement_price": r"(?:(?:last|daily) ){0,2}(?:settle(?:ment)?|settl?\.)(?: prices?)?|dsp"
        r"|closing price|premium",
        "lot_size": r"(?:lot|contract) sizes?|lots?|size|shares(?: per (?:lot|contract))?"
        r"|trading unit",
        "strike": r"(?:strikes?|exercise|ex\.)(?: prices?)?",
        "expiry": r"(?:expiry|expiries|expiration|maturity|maturities|delivery|exp\.?)(?: date"
        r"| month)?"
        r"|(?:contract )?month|last trading (?:day|date)",
        "right": r"call ?/ ?put|put ?/ ?call|c ?/ ?p|p ?/ ?c|(?:option )?type|right|call or put",
        "o_class": r"o class",
        "filler": r"per (?:contract|lot|share)|daily|last|in|of|the|for|adjustment|event|amount"
        r"|per",
        "contract": r"(?:contract|class|product|option|future)(?: code)?|code|symbol|ticker|series",
        "price": r"prices?",
        "new": r"adjusted|adj\.?|new|after|revised|amended|restated|post|ex|to|becomes",
        "old": r"old|before|current|existing|original|previous|present|former|unadjusted|pre|cum"
        r"|from|was",
        "call": r"calls?",
        "put": r"puts?",
    },
    # Phrases that the code asks for by their key, as `<key>` in a pattern or with `has("key")`.
    terms={
        "title": r"corporate (?:actions?|events?) (?:notice|announcement|notification|bulletin)"
        r"|notice of (?:a )?corporate action|(?:contract )?adjustment notice",
        "other_publication": r"info flash|press release|newsletter|market (?:update|report)",
        "page": r"page|p\.",
        "attachment": r"attach(?:ments?|ed)|annex(?:es|ed)?|appendix|appendices|overleaf|tables?"
        r"|enclos(?:ed|ure)|schedule|next page",
        "legal": r"markets comprise|all rights reserved|information purposes|investment advice"
        r"|(?:actions?|events?) policy for|held liable|trademarks",
        "fee": r"fees?|charged|free of charge for closing",
        "cum_price": r"cum(?: event| dividend| rights)? (?:share )?price|cum event|cep",
        "share_price": r"(?:official )?clos(?:ing|e)(?: price)?|price|clos(?:ed|es)",
        "entitlement": r"(?:(?:theoretical )?value of (?:the |a |one )?)?(?:entitle ?men?t|rights?)"
        r"(?: value)?(?: per share)?",
        "ratio": r"(?:adjustment )?ratio|(?:adjustment|r) factor",
        "other_ratio": r"exchange|subscription|offer|conversion|split|consolidation|distribution"
        r"|allocation|allotment|merger|bonus|pay out|entitlement|spin off|demerger",
        "exchange_rate": r"(?:exchange|conversion|fx|reference|ecb) rate|converted|fixing|rate of",
        "lot": r"(?:lot|contract) sizes?|lots?|trading unit|unit of trading"
        r"|shares (?:per|a|to the) "
        r"(?:contract|option|future)|(?:covers?|delivers?|represents?)(?= \d)",
        "strikes": r"(?:exercise|strike) prices?|strikes?",
        "reference_prices": r"reference prices?",
        "basket": r"basket|package|deliverable",
        "o_class": r"o class(?:es)?|odd lot class|(?:residual|remainder) (?:class|contract)",
        "code": r"code|symbol|class|contract",
        "position": r"positions?|open interest|number of contracts",
        "bidder": r"bidder|offeror|acquirer|acquiring|absorbing|surviving|subsidiary|spun off"
        r"|demerged",
        "final": r"(?:final|definitive) (?:corporate action )?notice",
        "preliminary": r"preliminary|provisional|advance notice|pre announcement"
        r"|(?:initial|first) notice",
        "correction": r"correct(?:s|ion|ed|ing)|replac(?:es?|ing|ement)|supersed(?:es|ing)"
        r"|amend(?:s|ment)"
        r"|erratum|corrigendum|rectif\w+|cancels",
        "pending": r"to be (?:announced|confirmed|determined|advised|set|fixed|decided"
        r"|communicated)"
        r"|t\.?b\.?[acd]\.?|not yet|(?:still|yet) to be|will (?:be (?:announced|set|fixed"
        r"|determined"
        r"|communicated|confirmed|published)|follow)|unknown|pending",
        "unadjusted": r"no (?:\w+ )?adjustments?|not (?:be |being )?adjusted|without adjustment"
        r"|nothing (?:is|will be) adjusted|not (?:lead|give rise) to (?:an|any) adjustment",
        "million": r"m|mn|mln|bn|millions?|billions?|thousand",
        "percent": r"per cent",
        "counter": r"coupons?|articles?|sections?|parts?|pages?|resolutions?|rules?|paragraphs?"
        r"|annex|appendix|attachment|table|item",
        "annex": r"attachments?|annex(?:es|ed)?|appendix|appendices|attached|overleaf",
        "contract_size": r"(?:lot|contract) sizes?|trading unit|unit of trading"
        r"|shares per (?:lot|contract)",
        "shares": r"shares?|rights?|units?",
        "valued_at": r"shares? (?:is |are |being )?valued at",
        "offer": r"offer(?:ed|s)?|bid|pays?|consideration",
        "further_notice": r"(?:further|subsequent|second|later|separate"
        r"|follow up) (?:corporate action )?notice"
        r"|(?:other|another) notice",
        "closing_price": r"(?:closing|official) price",
        "issued": r"issu\w+|publi\w+|releas\w+",
        "in_force": r"effect\w*|force|implement\w+",
        "prices": r"prices|amounts|values",
        "market": r"markets?",
        "mail_from": r"from",
        "mail_field": r"to|cc|sent|date|subject|attachments|importance|reply to",
        "before_name": r"the|on|in|for|with|as|under|after|following|if|once|each|every"
        r"|(?:share)?holders of|today|tomorrow|(?:mon|tues|wednes|thurs|fri)day|january|february"
        r"|march|april|may|june|july|august|september|october|november|december|bidder"
        r"|(?:spin off|demerger|takeover|acquisition|distribution) of",
        "net": r"net|tax",
        "of": r"of",
        "one": r"one",
        "per": r"per",
        "so_many_for": r"to|for",
        "hours": r"hours",
        "price_word": r"price",
        "empty_cell": r"n[./]?a\.?|idem",
    },
    book_headings={
        "account": r"account(?:id|no|number|name|code)?|acct|portfolio",
        "contract": r"(?:contract|class|product|option|trading)(?:code|symbol)?|optionclass|code"
        r"|symbol|ticker",
        "expiry": r"(?:expiry|expiration|maturity|exp)(?:date|month)?|(?:contract|delivery)month",
        "right": r"right|callput|putcall|cp|pc|(?:option)?type",
        "strike": r"strike(?:price)?|exerciseprice",
        "lot_size": r"lot(?:size)?|contractsize|tradingunit",
        "settlement_price": r"(?:daily)?settl(?:e|ement)?(?:price)?|dsp",
        "quantity": r"(?:net)?(?:quantity|qty|position)",
        "side": r"side|longshort|buysell|bs|ls|direction",
    },
    grammar={
        "not": r"no|not|never|neither|nor|without|rather than|instead of|cannot",
        "none": r"none|nil|n/a|not applicable|no",
        "if": r"if|should|unless|in (?:such )?case|provided|insofar|only|otherwise|in the event"
        r"|whether|were|subject to|once|when|where",
        "later": r"will|shall|follows?|to be|subsequent|later|subject of|awaits?|until|pending"
        r"|in an?|see",
        "example": r"for example|e\.g\.|illustrat\w+|indicative|for instance|suppose",
        "settled": r"final|definitive|definite|now (?:certain|takes?|in force|effective|confirm\w*)"
        r"|(?:has|have) (?:been|become) (?:completed|unconditional|effective)|confirm(?:s|ed)"
        r"|takes? effect",
        "expected": r"expected|intends?|propos(?:ed|es|al)|further notice|subject to|plans?|if"
        r"|provided"
        r"|in due course|should",
        # Words that may stand between a sum and the words that name it.
        "link_before": r"of|is|are|at|to|be|will|was|has|been|set|fixed|amount(?:s|ing)?|an?|the"
        r"|gross"
        r"|cash|in|per|new|ordinary|share|for|\d{4}|financial|year|each|equals?|stands|equal",
        "link_after": r"per|an?|each|ordinary|share|gross|in|cash|is|as|the|by way of|being|will|be"
        r"|paid|of|represents?|constitutes?|counts?|regarded|treated|considered|which|qualifies",
        "per_share": r"(?:per|an?|each|every|on each) (?:\S+ ){0,3}shares?|apiece|each",
        "former": r"instead of|previously|formerly|rather than|not|(?<=\()was|in place of|(?:up"
        r"|down) from"
        r"|(?:raised|increased|reduced|lowered) from|wrongly|incorrectly|erroneously|against"
        r"|replaces"
        r"|originally|initially|\(\d{4}:",
        "erroneous": r"wrong(?:ly)?|incorrect(?:ly)?|erro\w+|mis(?:take|print|stat)\w*|transposed"
        r"|mistakenly|inadvertently|in error",
        "same_day": r"same (?:ex )?(?:day|date|time)|both|together|simultaneous\w*|coincid\w+",
        "other_day": r"already|separate(?:ly)?|no (?:bearing|effect|part|role|influence|impact)"
        r"|earlier"
        r"|went ex|(?:was|has been) (?:paid|detached)|later|(?:different|another) (?:day|date)"
        r"|(?:does|do) not (?:enter|affect|count|figure)|disregarded|ignored|irrelevant|last year"
        r"|(?:not|n't) (?:\w+ )?(?:taken into|included|part of|relevant)|left out|previous"
        r"|last (?:spring|summer|autumn|month)|its usual|remains due|not until"
        r"|only (?:goes|follows)"
        r"|not (?:\w+ ){1,2}until|due (?:next|in)|next (?:year|spring|autumn)|guidance",
        "payment_date": r"paid|payable|payment|record|meeting|agm|announced|ended|approved",
        "excluded": r"(?:not|nor) (?:be )?(?:entitled|eligible|rank|carry|qualify|participate"
        r"|receive"
        r"|share|confer|give|get)|no (?:right|entitlement)|disadvantage|excluded|ex dividend"
        r"|without"
        r"|only (?:to |on )?(?:the )?(?:existing|old)|(?:existing|old) shares (?:only|alone)|miss"
        r"|forgo",
        "per_new": r"(?:new|consolidated|post consolidation|resulting"
        r"|remaining) (?:ordinary )?shares?"
        r"|(?:after|following) (?:the )?(?:share )?(?:consolidation|reverse)"
        r"|new,? consolidated shares?",
        "per_old": r"(?:old|existing|pre consolidation|current|unconsolidated"
        r"|present) (?:ordinary )?"
        r"shares?|(?:before|prior to) (?:the )?(?:share )?(?:consolidation|reverse)",
        "day_before": r"(?:day|session) (?:before|preceding|prior to)|eve of",
        "new": r"new|newly|introduc\w+|creat\w+|open(?:ed|s)?|reserved|listed|set up|launched",
        "existing": r"existing|already|earlier|previous|dates from|left (?:over )?from|old|former"
        r"|current",
        "renamed": r"renamed(?: as| to)?|name(?: \S+){0,8}? (?:to|into)|(?:be )?(?:called|known as"
        r"|named)"
        r"|(?:new |under the |the )name(?: of| is| will be)?|becomes?|continue as|trade as",
        "and": r"and|or|&|as well as",
        "bound_to": r"for|in|on|of",
        "respectively": r"respectively",
        "lot_to": r"to|becomes?|will become|into|now",
        "lot_before": r"from|instead of|previously|formerly|was|were|against|in place of"
        r"|rather than"
        r"|currently|at present|present|current|existing|old|before|original|compared (?:with|to)"
        r"|replacing|previous|until now|unadjusted"
        r"|used to|so far|hitherto|(?:takes?|taking) the place of|replaces?",
        "lot_before_after": r"before|previously|today|until now|at present|old|existing|divided by"
        r"|over the ratio|currently",
        "lot_now": r"new|adjusted|revised|becomes?|to|after",
        "threshold": r"exceed(?:s|ing)?|above|over|beyond|more than|excess of|multiples? of"
        r"|reach(?:es)?"
        r"|below|under|less than|greater than|larger than|up to|least|each full|every",
        "multiplied": r"multiplied(?: by| with)?(?: a factor(?: of)?)?|factor(?: of)?"
        r"|multiplier(?: of)?|times",
        "times_2": r"doubled?|twice", "times_3": r"tripled?|trebled?", "times_4": r"quadrupled?",
        "times_5": r"quintupled?",
        "divided": r"(?:divided|split|subdivided) (?:by|in)|factor of",
        "half": r"half(?: an?| of an?)?",
        "units": r"contracts?|positions?|lots|days?|weeks?|months?|years?|decimals?|decimal places"
        r"|series"
        r"|class(?:es)?|times|steps?|trading|business|hours?|digits",
        "not_a_number": r"off|time",
        "withdrawn": r"withdrawn|cancelled|replaced|superseded|void",
        "takes_effect": r"effective(?: date)?|(?:takes?|taking|with) effect|in force",
        "goes_ex": r"ex|detached",
        "this": r"this|present",
        "as_from": r"as (?:from|of)|from|starting",
        "of_which": r"of which|of this|includ(?:es|ing)|compris(?:es|ing)|made up of"
        r"|consist(?:s|ing) of",
        "earlier": r"original|initial|previous|earlier|former|opening|first",
        "article": r"the|both|all|each|an?",
        "lot_now_after": r"after|afterwards|thereafter|from now on|from tomorrow",
        "where": r"where|with|giving|or",
        "replaced_by": r"by|to|with|becomes?|under|now|thereafter",
    },
)  # fmt: skip
