"""French. `en.py` says what each entry means."""

from strikecheck.language.base import Language

_SPECIAL = (
    r"exceptionnel(?:le)?s?|extraordinaires?|speciale?|supplementaire|complementaire"
    r"|additionnel(?:le)?"
)
_ORDINARY = (
    r"ordinaires?|annuel(?:le)?|regulier|habituel|final|interimaire|courant|normal|trimestriel"
)
_PAYOUT = (
    r"(?:dividendes?|distribution|acompte(?: sur dividende)?|versement|part"
    r"|partie)(?: brute?| en \w+)?"
)
_OF = r"(?:de la |de l'|du |des |de |d')"

FRENCH = Language(
    code="fr",
    decimal_mark=",",
    markers=(
        "le la les des du et pour par sur une un est sont sera seront au aux dans avec qui que ce "
        "cette ces ne pas leur chaque marche societe actions prix quotite cours contrats contrat "
        "avis ajustements ajustement ordres publication effet exercice cloture nouvelle nouvelles "
        "dividende operation echeance ajuste ajustee titres contexte"
    ),
    months=(
        "janvier|janv?", "fevrier|fevr?", "mars", "avril|avr", "mai", "juin", "juillet|juill?",
        "aout|aou", "septembre|sept?", "octobre|oct", "novembre|nov", "decembre|dec",
    ),
    day_endings="er|e|ᵉʳ",
    date_links="",
    numerals={"paire": 2, "dizaine": 10, "douzaine": 12, "quinzaine": 15, "vingtaine": 20},
    share_words={
        "SHARE": r"actions?|titres?|parts?|certificats?",
        "RIGHT": r"droits?|dps|coupons?|bons?|bsa",
        "NEW": r"nouvelles?|nouveaux?|nouvel|gratuite?s?|supplementaires?|additionnel(?:le)?s?"
        r"|regroupee?s?|offertes?|emettre|nouvellement",
        "OLD": r"ancien(?:ne)?s?|existante?s?|detenue?s?|possedee?s?|apportee?s?|actuel(?:le)?s?"
        r"|presentee?s?|detient|possede|detiennent|possedent",
        "EACH": r"chaque|toute|par",
        "ARTICLE": r"une?",
        "FILL": r"ordinaires?|de|d|la|l|lot|tranche|groupe|bloc|preferentiels?|preference"
        r"|souscription"
        r"|seule?|deja|societe|emises?|allocation|prioritaire|irreductible|attribution|paquet",
        "FOR": r"pour|contre|remplac(?:e|ent|era|eront|ant)|echange",
        "INTO": r"en|devien\w+|donn\w+|permet\w*|souscrire|recev\w+|recoi\w+|echangee?s?"
        r"|remplacee?s?"
        r"|convertie?s?|remuneree?s?|form\w+|ouvr\w+|obten\w+|acquerir|confer\w+|necessaires",
        "OTHER": r"ses|propres?|initiateur|offrant|absorbante",
    },
    markets={"brussels": "bruxelles", "lisbon": "lisbonne", "london": "londres"},
    currencies={
        "EUR/100": r"(?:centimes?|cents?) d'euros?|euro centimes?",
        "USD/100": r"cents? (?:americains?|de dollar|us)",
        "/100": r"centimes?",
        "USD": r"dollars? (?:americains?|us|des etats unis)",
        "GBP": r"livres?(?: sterling)?",
        "NOK": r"couronnes?(?: norvegiennes?)?",
        "CHF": r"francs? suisses?",
    },
    labels={
        "number": r"(?:avis )?(?:n°|no\.?|numero)(?: (?:de l'|d')avis)?|avis",
        "market": r"marches?|place",
        "issue_date": rf"date {_OF}(?:publication|emission|avis|diffusion|parution)"
        r"|(?:publie|emis|diffuse)(?: le)?|publication|avis du",
        "effective_date": r"date (?:effective|d'effet|de prise d'effet|d'entree en vigueur"
        r"|d'application)"
        r"|(?:prise d')?effet(?: au| le)?|entree en vigueur|(?:en vigueur|effectif"
        r"|applicable) (?:le|au)",
        "ex_date": r"date (?:de detachement|ex(?: dividende| droit)?|d'ajustement)|detachement",
        "cum_date": r"date cum(?: event)?|dernier jour cum",
        "contracts": r"(?:contrats?|produits?|classes?|instruments?)(?: ?\(s\))?(?: derives)?"
        r"(?: concernee?s?| visee?s?)?|mnemoniques?",
        "company": r"societe(?: concernee| visee| cible| emettrice)?|emetteur|entreprise|valeur"
        r"|(?:valeur |action |titre )?sous jacente?|(?:ancienne )?denomination(?: actuelle"
        r"| sociale)?"
        r"|ancien nom",
        "new_company": r"nouvelle (?:denomination|raison)(?: sociale)?|nouveau nom",
        "other_company": r"initiateur|offrant|acquereur|societe (?:absorbante|scindee|distribuee)",
        "isin": r"(?:ancien )?(?:code )?isin(?: actuel| du sous jacent| de l'action)?",
        "new_isin": r"nouve(?:l|au) (?:code )?isin",
        "subject": rf"(?:(?:type|nature) {_OF})?(?:operation(?: sur titres?)?|evenement)|objet|ost"
        r"|concerne",
        "reference": r"avis (?:precedents?|anterieurs?|lies?|de reference)",
        "corrects": r"(?:annule et )?remplace|rectifie|corrige",
        "stage": r"statut",
        "details": r"(?:details?|modalites|termes|conditions|description"
        rf"|caracteristiques)(?: {_OF}\w+)?"
        r"|contexte|resume|rappel|expose|precisions",
        "adjustments": rf"ajustements?(?: {_OF}contrats?)?|reglement|denouement|traitement|mesures"
        r"|(?:consequences|incidence)(?: (?:pour|sur) les contrats)?|resultats?"
        r"|(?:ajustements?|traitement) (?:definitifs?|prevus?|retenus?)",
        "method": r"methode(?: d'ajustement| retenue| appliquee)?",
        "lot": r"(?:la |nouvelles? |anciennes? )?quotites?(?: ajustees?)?"
        rf"|taille {_OF}(?:contrats?|lots?)",
        "strikes": r"prix d'exercice",
        "orders": r"ordres(?: restants?)?(?: en (?:carnet|cours))?|carnets? d'ordres",
        "fees": r"frais(?: de \w+)?(?: \w{2,4})?|tarifs?|commissions?",
        "contact": r"renseignements|informations|pour toute question|votre interlocuteur"
        r"|avertissement",
    },
    events={
        "reverse_split": r"regroupement|regroup(?:ee?s?|er|era|e|ent)",
        "spin_off": r"scission|(?:distribution|dividende)(?: exceptionnel(?:le)?)? en nature"
        r"|apport attribution"
        r"|distribution d'actions(?! gratuites)",
        "stock_split": rf"division(?: {_OF}(?:nominal|actions?|titres?|valeur))?|fractionnement"
        r"|divisee?s? (?:par|en)",
        "special_dividend": rf"{_PAYOUT}(?: ordinaire et)? (?:{_SPECIAL})|super dividende",
        "return_of_capital": r"(?:remboursement|reduction|restitution|distribution|retour"
        r"|amortissement)"
        rf"(?: partiel(?:le)?)? {_OF}(?:capital|primes?|apports?)"
        r"|(?:rembours|restitu|redui)\w{1,6} (?:\S+ ){0,5}?capital",
        "rights_issue": r"droits? (?:preferentiels?|de preference|de souscription|d'allocation)|dps"
        r"|emission de droits",
        "bonus_issue": r"actions? gratuites?|attribution gratuite|actions? (?:de )?bonus"
        r"|incorporation de reserves|dividende en actions",
        "takeover": r"offre (?:publique|d'achat|d'echange|mixte|de reprise|en \w+)|op[aer]|fusion"
        r"|retrait obligatoire|rachat par",
        "name_change": rf"(?:changement|modification) {_OF}(?:denomination|nom|raison sociale)"
        r"|nouvelle denomination|(?<=isin\set\sde\s)(?:denomination|nom)",
        "isin_change": rf"(?:changement|modification) {_OF}(?:code )?isin"
        r"|nouve(?:l|au) (?:code )?isin"
        r"|(?<=et\sd[eu]\s)code isin|(?<=et\sd')isin",
        "liquidation": r"(?<!cours\sde\s)(?<!prix\sde\s)liquidation|faillite|nationalis\w+"
        r"|dissolution",
        "delisting": r"radiation|radiee?s? de la cote|(?:retrait|sortie) de (?:la )?(?:cote"
        r"|cotation)",
        "ordinary_dividend": r"dividendes?",
    },
    methods={
        "ratio": rf"methode (?:dite )?(?:{_OF}|par )?(?:ratio|coefficient)|ajustement par ratio",
        "package": rf"methode (?:dite )?{_OF}?(?:package|panier|paquet)",
        "fair_value": r"juste valeur|valeur theorique",
        "intrinsic_value": r"valeur intrinseque",
    },
    products={
        "dividend_future": r"(?:contrats? a terme|futures?) sur (?:les? )?dividendes?",
        "future": r"contrats? a terme(?: ferme)?",
        "option": r"options? sur actions?",
    },
    amounts={
        "nominal": r"(?:valeur )?nominale?|pair(?: comptable)?|capital social|prime d'emission",
        "aside": r"nets?|nette|precompte|retenue|frais|commission|produit brut|decote|theorique"
        r"|l'an dernier|valoris\w+|contre valeur|plafonne\w*|equivalent"
        r"|l'an passe|l'annee derniere",
        "entitlement": r"valeur (?:theorique )?(?:du|d'un) (?:droit|dps)",
        "total": r"totale?|globale?|en tout|ensemble|cumule",
        "close": r"(?:prix|cours) cum(?: event)?|cours(?: officiel)?(?: de (?:cloture|bourse"
        r"|reference))?"
        r"|clotur\w+|(?:termin|fini)\w* la seance",
        "special": rf"(?:{_PAYOUT} )?(?:{_SPECIAL})|super dividende",
        "ordinary": rf"{_PAYOUT} (?:{_ORDINARY})|(?<!action\s)(?<!actions\s)ordinaire"
        r"|solde du dividende"
        rf"|acompte(?: sur dividende)?(?! (?:{_SPECIAL}))",
        "capital": r"rembours\w+(?: de capital)?|restitu\w+|reduction d[eu] capital",
        "price": r"prix(?: unitaire)?(?: de souscription| d'emission| de l'offre| offert)?"
        r"|souscri\w+",
        "dividend": r"dividendes?|coupon(?= de)",
        "cash": r"especes|numeraire|soulte|contrepartie",
        "other_value": r"actif net|anr|benefice|moyenne?|obligations?|oceanes?|bsa",
    },
    headings={
        "ignored": r"positions? ouvertes?|devise|taux|jours|remarques?|n°",
        "equalisation_payment": r"soulte|(?:paiement|versement|montant) (?:d'egalisation"
        r"|compensatoire"
        r"|de compensation|de perequation)|egalisation|paiement",
        "implied_volatility": r"volatilites?(?: implicites?)?",
        "fair_value": r"justes? valeurs?|valeur(?: theorique| intrinseque)?",
        "reference_price": r"(?:cours|prix) de ref(?:erence|\.)?",
        "settlement_price": r"(?:dernier )?(?:(?:cours|prix) de )?(?:compensation|comp\.|reglement"
        r"|cloture)",
        "lot_size": r"quotites?|taille(?: du (?:contrat|lot))?|actions par contrat",
        "strike": r"(?:prix )?d'exercice|exercice|pe",
        "expiry": r"(?:(?:mois|date) d')?echeances?|maturite|mois"
        r"|dernier jour de (?:negociation|cotation)|livraison",
        "right": r"sens|achat ?/ ?vente",
        "o_class": r"o classe|classe o|classe de rompus",
        "filler": r"par (?:contrat|action|lot)|de|du|en|la|le|ajustement|quotidien|journalier"
        r"|montant",
        "contract": r"contrats?|classe|produit|mnemo(?:nique)?|serie",
        "price": r"prix|cours",
        "new": r"ajustee?s?|nouveaux?|nouvel(?:le)?s?|apres|revisee?s?|corrigee?s?",
        "old": r"ancien(?:ne)?s?|avant|actuel(?:le)?s?|initiale?|d'origine|precedente?",
        "call": r"(?:options? d')?achat",
        "put": r"(?:options? de )?vente",
    },
    terms={
        "title": r"(?:avis|notice) (?:d'|relatif a une )(?:operations? sur titres?|ost|ajustement)",
        "other_publication": r"communique de presse|lettre d'information",
        "attachment": r"annexe(?:e?s?)|tableaux?|joints?|jointes?|ci (?:apres|dessous)",
        "legal": r"tous droits reserves|titre d'information|conseil en investissement",
        "fee": r"frais|tarifs?",
        "cum_price": r"(?:prix|cours) cum(?: event| droit| dividende| evenement)?"
        r"|cours avant (?:operation|detachement)",
        "share_price": r"(?:dernier )?cours(?: officiel)?(?: de cloture)?(?: officiel)?|clotur\w+"
        r"|prix",
        "entitlement": r"(?:valeur (?:theorique )?(?:du|d'un) )?(?:droit"
        r"|dps)(?: de \w+)?(?: par action)?",
        "ratio": r"(?:ratio|coefficient|facteur) d'ajustement|coefficient",
        "other_ratio": r"d'echange|de souscription|d'attribution|de regroupement|de division"
        r"|de conversion",
        "exchange_rate": r"(?:taux|cours) de (?:change|conversion|reference de la bce)|converti\w*"
        r"|taux",
        "lot": rf"quotites?|taille {_OF}(?:contrats?|lots?)|(?:actions|titres) par (?:contrat"
        r"|option)"
        r"|port(?:e|era|ent|eront)(?: \w+)? sur(?= \d)",
        "strikes": r"prix d'exercice",
        "reference_prices": r"(?:cours|prix) de reference",
        "basket": r"panier|livrable",
        "o_class": r"o classes?|classes? (?:o|de rompus|residuelle)",
        "code": r"classe|contrat|mnemonique",
        "position": r"nombre de contrats",
        "bidder": r"initiateur|offrant|acquereur|absorbante|filiale",
        "final": r"(?:avis|notice) (?:definiti(?:f|ve)|finale?)",
        "preliminary": r"preliminaire|provisoire|prealable|premier avis",
        "correction": r"corrig\w+|remplac(?:e|ant)|rectifi\w+|annule|modifie",
        "pending": r"a (?:determiner|confirmer|preciser|annoncer|definir|fixer|communiquer|venir)"
        r"|ulterieurement|pas encore|ser(?:a|ont) (?:annonc|communiqu|fix|precis|determin"
        r"|publi)\w+|inconnue?",
        "unadjusted": r"aucun ajustement|pas (?:d'|lieu a |l'objet d'un )ajustement|pas ajust\w+"
        r"|sans ajustement",
        "million": r"milliards?|mds?|mio|m€",
        "percent": r"pour cent",
        "counter": r"annexe|partie|tableau|point",
        "annex": r"annexe(?:e?s?)|ci joints?",
        "contract_size": r"quotites?|taille d\w+ (?:contrats?|lots?)"
        r"|(?:actions|titres) par contrat",
        "shares": r"actions?|titres?|droits?|dps",
        "valued_at": r"(?:valorisee?|evaluee?) a",
        "offer": r"offre|offerte?",
        "further_notice": r"(?:avis|notice) (?:ulterieure?|complementaire)|(?:prochain|nouvel"
        r"|second) avis"
        r"|autre avis",
        "closing_price": r"cours de cloture|dernier cours",
        "issued": r"publi\w+|emis\w*|diffus\w+",
        "in_force": r"effet|effecti\w+|vigueur|applica\w+",
        "prices": r"prix|montants|valeurs",
        "market": r"marches?",
        "mail_from": r"de",
        "mail_field": r"a|pour|envoye|objet",
        "before_name": r"selon|pour|chaque|(?:l'offre|l'op[ae]) de|actionnaires de"
        r"|(?:scission|acquisition|absorption) de",
        "net": r"nets?|nette|precompte|retenue",
        "of": r"de|d'",
        "one": r"un",
        "per": r"par",
        "so_many_for": r"pour",
        "hours": r"heures",
        "price_word": r"prix",
        "empty_cell": r"s\.o\.",
    },
    book_headings={
        "account": r"(?:n|no|numero)?(?:de)?compte|portefeuille",
        "contract": r"(?:code)?(?:du|de)?(?:contrat|classe|produit)|mnemo(?:nique)?",
        "expiry": r"(?:dated?|moisd?)?(?:echeance|expiration)|maturite",
        "right": r"typedoption|droit",
        "strike": r"prixd?exercice",
        "lot_size": r"quotite|taille(?:du|de)?(?:lot|contrat)",
        "settlement_price": r"(?:cours|prix)(?:de)?(?:compensation|reglement)",
        "quantity": r"quantite|qte|nombre(?:decontrats)?",
        "side": r"sens|achatvente",
    },
    grammar={
        "not": r"pas|aucune?|ni|sans|non|jamais|plutot que|au lieu d\w*",
        "none": r"aucune?|neant|sans objet",
        "if": r"si|s'ils?|au cas|dans le cas|pour autant|a condition|sous reserve|sauf|sinon"
        r"|lorsque"
        r"|a defaut|que si|en cas|le cas echeant",
        "later": r"\w{1,20}(?:era|eront|ira|iront|dra|dront|vra)|ser(?:a|ont)|fer(?:a|ont)"
        r"|ulterieur\w*|un|voir",
        "example": r"par exemple|a titre (?:indicatif|d'exemple|d'illustration)",
        "settled": r"definiti(?:f|fs|ve|ves|vement)|desormais|confirme\w*|prend effet|realisee?",
        "expected": r"prevue?|envisag\w+|propos\w+|projet|sous reserve|devrai\w+|si|avis ulterieur"
        r"|en temps utile|ulterieurement",
        "link_before": r"de|d'un|d'une|un|une|est|a|au|ete|sera|fixee?|s'eleve|s'etablit|montant"
        r"|brute?"
        r"|en|especes|numeraire|par|action|nouvelle|pour|titre|l'exercice|\d{4}|hauteur|unitaire"
        r"|soit|somme",
        "link_after": r"par|action|titre|bruts?|en|de|d'|au|a|du|la|le|un|une|sous forme"
        r"|constituent?"
        r"|correspond(?:ent|ant)?|representent?|comme|sont|est|relevent?|caractere",
        "per_share": r"(?:par|chaque|pour une) (?:\S+ ){0,2}(?:action|titre|part)|l'une?|chacune?"
        r"|unitaire"
        r"|piece",
        "former": r"au lieu de|precedemment|auparavant|et non(?: de| pas)?|initialement|a tort"
        r"|par erreur"
        r"|(?:releve|porte|ramene)e? de|\(\d{4} ?:",
        "erroneous": r"erreur|errone\w*|inexact\w*|a tort|inverses?",
        "same_day": r"meme (?:jour|date|temps|seance)|les deux|ensemble|simultanement"
        r"|concomitamment",
        "other_day": r"deja|separement|distincte?|sans (?:incidence|effet)"
        r"|n'(?:intervient|entre) pas"
        r"|pas (?:pris|retenu)e?|a ete (?:detache|verse|paye)|ulterieurement|autre (?:date|jour)"
        r"|precedent"
        r"|aucune (?:incidence|influence)|l'an dernier|plus tard"
        r"|l'an passe|l'annee derniere|attendra|ne sera"
        r"|l'an prochain|ne sera (?:\w+ )?qu'(?:en|au)",
        "payment_date": r"pai\w+|pay\w+|vers\w+|enregistrement|assemblee|clos|arrete|approuve",
        "excluded": r"pas droit|(?:ne|n') ?\w+ pas|aucun droit|desavantage|difference de jouissance"
        r"|seules actions|exclues?|sans droit|privees?|ex (?:dividende|coupon)|echapp\w+",
        "per_new": r"(?:action|titre)s? (?:nouve|regroup|consolid|issue)\w*|nouvelle action"
        r"|(?:apres|post|a l'issue du) (?:le )?regroupement",
        "per_old": r"(?:action|titre)s? (?:ancien|existant|actuel)\w*|ancienne action"
        r"|avant (?:le )?regroupement",
        "day_before": r"veille|precedant",
        "new": r"nouve(?:l|lle|lles|au)|introdui\w+|cre(?:e|ee|er|era|ation)|ouvert\w*|reservee?",
        "existing": r"existante?s?|deja|anterieure?|precedente?|ancien(?:ne)?|actuel(?:le)?"
        r"|issue d'\w+",
        "renamed": r"s'appell?e\w*(?: (?:desormais|dorenavant|donc|alors|ensuite|maintenant))?"
        r"|(?:re)?(?:nomm|baptis|denomm)\w+(?: desormais)?"
        r"|devien\w+"
        r"|(?:nom|denomination)(?: \S+){0,6}? (?:en|pour|de|est|sera)|denomination(?: sociale)?"
        r"|nom",
        "and": r"et|ou|comme|ainsi que",
        "bound_to": r"pour|dans|sur|en",
        "respectively": r"respectivement",
        "lot_to": r"a|devien\w+|passe(?:ra)? a|portee? a",
        "lot_before": r"au lieu de|contre|auparavant|precedemment|actuel(?:le)?(?:ment)?"
        r"|ancien(?:ne)?|avant"
        r"|initiale?|etait|jusqu'ici|anterieure?|en remplacement de"
        r"|substituent aux|remplacent|jusqu'a present|jusqu'alors",
        "lot_before_after": r"auparavant|precedemment|anciennes|actuellement|avant|aujourd'hui"
        r"|divisee?s? par|jusqu'ici",
        "lot_now": r"nouvelle|ajustee|devien\w+|a|desormais|apres|donne",
        "threshold": r"depass\w+|exced(?:e|ant)|au dela d\w+|au dessus de|superieure?s? a|plus de"
        r"|multiples? de|attein\w+|inferieure?s? a|moins de|tranche de",
        "multiplied": r"multipli\w+ par|facteur(?: de)?",
        "times_2": r"doublee?s?", "times_3": r"triplee?s?", "times_4": r"quadruplee?s?",
        "times_5": r"quintuplee?s?",
        "divided": r"divis\w+(?: \S+){0,6}? (?:par|en)",
        "half": r"(?:une? )?demie?",
        "units": r"contrats?|positions?|jours?|semaines?|mois|ans|annees?|decimales?|series?"
        r"|classes?|fois"
        r"|seances?|etapes?|heures?|chiffres",
        "not_a_number": r"anniversaire",
        "withdrawn": r"annulee?|remplacee?|caduc|retiree?",
        "takes_effect": r"date (?:d'effet|effective)|prend(?:ra|ront)? effet|en vigueur"
        r"|effecti(?:f|ve)",
        "goes_ex": r"detach\w+|ex",
        "this": r"presente?|cet|cette|ceci",
        "as_from": r"a (?:compter|partir) d[ue]|des le",
        "of_which": r"dont|compren(?:d|ant)|inclu(?:t|ant)|y compris|se (?:de)?compose",
        "earlier": r"initiale?|precedente?|anterieure?",
        "article": r"les?|la|des|du|de|sur|chaque|une?|l'",
        "lot_now_after": r"apres|ensuite|desormais",
        "where": r"ou|avec|soit",
        "replaced_by": r"par|en|devien\w+|vers|place a|desormais|sous",
    },
)  # fmt: skip
