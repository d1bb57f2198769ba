"""The stems of which labels are made, by the concept that they stand for.

English, Dutch, German and French stand together, as labels mix them. Stems have no accents and no
capitals, and `_` is a space. A stem may stand for several concepts: gearing is debt and share.
"""

STEMS = {
    "size": "omvang rated_output capacity capaciteit kapazitat capacite size grootte grosse "
    "taille rating vermogen leistung puissance nameplate nennleistung dimensionering",
    "power": "power",
    "heat": "heat warmte warme chaleur thermal thermisch thermique boiler ketel kessel chaudiere",
    "fuel": "fuel brandstof brennstoff combustible feedstock",
    "biomass": "biomass biomassa wood woodchip chips pellet hout houtsnipper holz hackschnitzel "
    "bois plaquette",
    "efficiency": "efficiency wirkungsgrad nutzungsgrad efficacite",
    "module": "module modul panel paneel panelen panneau",
    "energy": "electric electricity electricite electrique elektriciteit elektrisch elektrizitat "
    "strom stroom energy energie hydrogen waterstof wasserstoff hydrogene biomethan",
    "output": "delivered geleverd geliefert livre absatz afzet arbeitsvermogen "
    "regelarbeitsvermogen eingespeist jahresarbeit production productie produktion generation "
    "generating generated erzeugung opwek opwekking output productible aep produced produite "
    "geproduceerd erzeugt menge volume einspeisung sold afgifte levering lieferung abgabe "
    "injection injecte injectee vendu verkocht verkauft exported throughput einspeisemenge",
    "yield": "yield opbrengst ertrag ertrage",
    "hours": "hour hrs uren stunde heure flh vlh vbh hepp draaiuren",
    "load": "load full vollast volllast vollbenutzung pleine_charge pleine_puissance utilisation "
    "utilization auslastung benutting equivalent",
    "factor": "factor faktor facteur",
    "load factor": "facteur_de_charge taux_de_charge ncf",
    "life": "life lifetime lifespan levensduur lebensdauer nutzungsdauer vie "
    "kalkulationszeitraum planungszeitraum planungshorizont planning_horizon planning_period "
    "zichtperiode",
    "period": "period periode duration duur dauer duree term termijn tenor tenure maturity "
    "maturite length looptijd laufzeit zeit zeitraum tijd time horizon frist years jaren jahre "
    "annees phase fase",
    "year": "year jaar jahr annee date datum",
    "yearly": "first_year eerste_jaar annual annuel annuell yearly jaarlijks jahrlich "
    "jahres per_year per_jaar pro_jahr "
    "par_an p_a per_annum",
    "start": "start first eerste erst premiere debut beginn",
    "start operation": "cod commissioning inbetriebnahme ingebruikname mise_en_service",
    "project": "project projekt projet plant anlage installatie installation centrale asset farm "
    "park parc system systeem facility economic economisch wirtschaftlich economique technical "
    "technisch technique analysis analyse model betrachtung evaluation kraftwerk appraisal "
    "assessment modelling modeling scheme windpark array business_case businesscase business_plan "
    "etude bhkw chp wkk cogeneration",
    "investment": "installed_cost aanschaf anschaffung investment investering investition "
    "investissement invest capex stichtingskosten herstellungskosten herstellkosten "
    "initial_outlay bouwsom aanneemsom",
    "capital": "capital kapitaal kapital",
    "building": "construction bouw bau build errichtung epc turnkey travaux realisatie "
    "realisation aanleg",
    "cost": "cost kosten cout charge expense expenditure ausgabe aufwand uitgave depense frais "
    "lasten outlay spend budget",
    "fee": "fee gebuhr entgelt provisie commission",
    "operation": "operation operating operational operationel exploitatie exploitation betrieb "
    "bedrijf running laufend fonctionnement",
    "operation cost": "opex annual_cost yearly_cost fixed_costs jaarlijkse_kosten "
    "jahrliche_kosten charges_annuelles",
    "upkeep": "gros_entretien gros_entretien_renouvellement petit_entretien conduite "
    "instandsetzung maintenance onderhoud wartung instandhaltung entretien o&m om servicing "
    "repair reparatur vollwartung service_agreement service_contract full_service servicecontract "
    "servicevertrag",
    "overhead": "land_tax landowner_payment insurance verzekering versicherung assurance lease "
    "rent rental pacht huur miete loyer bail opstal grondvergoeding grondkosten management beheer "
    "betriebsfuhrung geschaftsfuhrung verwaltung gestion administration administratie "
    "administrativ admin accounting audit staff personnel personeel personal salaries monitoring "
    "security beveiliging cleaning reinigung schoonmaak nettoyage overhead business_rates "
    "property_tax ozb grundsteuer taxe_fonciere ifer direktvermarktung netbeheer turpe substrat "
    "substrate digestate garrest digestat labour labor lohn loon salaire main_d_oeuvre wasserzins "
    "water_rights abstraction redevance omgevingsfonds gebiedsfonds kommunalabgabe "
    "gemeindebeteiligung metering meetdienst messstellenbetrieb comptage comptabilite buchhaltung "
    "boekhouding accountant steuerberatung telecom scada surveillance gardiennage bewaking "
    "uberwachung grunpflege groenbeheer vegetation spare_parts ersatzteil consumables "
    "betriebsstoff hulpstoffen consommables cfe cvae agregation agregateur route_to_market "
    "grid_fee grid_charge use_of_system vastrecht netwerkkosten taxes_locales local_tax "
    "local_taxes",
    "fixed": "fixed fix vast fest",
    "variable": "variable variabel",
    "price": "price prijs prijzen preis prix",
    "market": "market markt marche wholesale groothandel grosshandel gros borse spot merchant "
    "capture day_ahead baseload ppa offtake sale selling verkoop verkauf vente epex apx export "
    "teruglever captured capte captee vermarktung revente valorisation",
    "market price": "marktwert marktwaarde market_value valeur_de_marche leveringsprijs",
    "revenue": "revenue erlos einnahme inkomsten recette revenu",
    "support": "support subsidy subsidie forder soutien aide sde eeg cfd fit feed_in einspeise "
    "remuneration complement achat auction zuschlag contract_for_difference guichet "
    "appel_d_offres ausschreibung beschikking cr",
    "support price": "anzulegender_wert anzulegende_wert basisbedrag strike",
    "tariff": "tariff tarif tarief vergutung vergoeding premium premie pramie prime",
    "guaranteed": "guaranteed gegarandeerd garanti garantiert",
    "grant": "grant zuschuss subvention",
    "contract": "contract vertrag contrat agreement",
    "debt": "lending leen finance term_loan debt loan lening darlehen kredit krediet credit "
    "dette emprunt pret fremdkapital vreemd_vermogen vv fk borrowing financing financiering "
    "finanzierung financement bank bancaire schuld fremd hypotheek mortgage lender debt_funding",
    "debt share": "endettement gearing leverage levier loan_to_cost loan_to_value ltc ltv",
    "repayment": "repayment aflossing tilgung remboursement terugbetaling ruckzahlung",
    "grace": "grace tilgungsfrei aflossingsvrij differe moratorium",
    "interest": "sollzins interest rente zins interet coupon verzinsung",
    "equity": "investeerder equity eigen_vermogen eigenkapital fonds_propres capitaux_propres ev "
    "ek shareholder aandeelhouder actionnaire sponsor investor investisseur eigenmittel "
    "eigen_middelen eigen_geld gesellschafter associe",
    "return": "return rendement rendite irr tri rentabilite rentabilitat hurdle",
    "equity return": "roe",
    "wanted": "minimaal required requirement target expected expectation minimum min eis vereist "
    "gewenst doel erwartung erwartet anforderung forderung_an gefordert ziel mindest cible exige "
    "attendu requis objectif verwacht anspruch vise visee souhaite beoogd angestrebt desired",
    "share": "graad grad share aandeel anteil quote part ratio proportion portion "
    "fraction percentage quotite "
    "apport inbreng contribution",
    "rate": "druk rate satz taux voet belastung burden",
    "tax": "tax taxation belasting steuer impot imposition fiscal fiscaal steuerlich fiscalite",
    "company": "corporate corporation company income profit vennootschap winst korperschaft "
    "unternehmen gewinn societe benefice federal",
    "company tax": "vpb cit kst ertragsteuer ertragssteuer d_is impot_societes",
    "depreciation": "depreciation afschrijving afschrijf abschreibung afa amortissement write_off",
    "inflation": "preissteigerung inflation inflatie teuerung cpi hicp ipc vpi hvpi ipch rpi",
    "growth": "indexation indexatie indexering indexierung index escalation escalator growth "
    "increase stijging steigerung anstieg hausse evolution dynamisierung revalorisation uplift "
    "augmentation erhohung verhoging anpassung",
    "degradation": "degradation degradatie alterung veroudering vieillissement ageing aging "
    "derating",
    "dismantling": "decommissioning dismantling ontmanteling ruckbau demantelement abandonment "
    "sloop abbau remise_en_etat",
    "balancing": "balancing imbalance onbalans ausgleichsenergie equilibrage",
    "residual": "residual salvage restwaarde restwert residuell",
    "total": "total totaal gesamt summe overall all_in global",
    "second": "second 2nd tweede zweit deuxieme concessional concessionnel",
    "reserve": "reserve rucklage",
    "p90": "p90",
    "wacc": "wacc cmpc",
    "weighted": "weighted gewogen gewichtet pondere",
    "counterfactual": "counterfactual contrafeitelijk kontrafaktisch contrefactuel nulscenario",
    "npv": "npv ncw net_present_value netto_contante_waarde kapitalwert barwert "
    "valeur_actuelle_nette",
    "valuation": "valuation waardering bewertung",
    "terminal": "terminal eindwaarde endwert",
    "received": "received ontvangen erhalten recu percu",
    "loss": "loss losses verlies verliezen verlust perte deficit decline afname abnahme ruckgang "
    "minderung baisse",
    "carry": "carry_forward carryforward carried_forward expiry verrekening vortrag report",
    "working": "working_capital werkkapitaal betriebskapital fonds_de_roulement bfr",
    "cover": "dscr cover coverage",
    "currency": "currency fx exchange_rate valuta wisselkoers wahrung wechselkurs devise",
    "ptc": "ptc production_tax_credit production_credit",
    "sundry": "other sonstig overig autre divers misc miscellaneous sundry",
    "count": "number aantal anzahl nombre nb no_of quantity",
    "machine": "turbine wtg wea wka eolienne machine aerogenerateur molen windmolen windrad "
    "windenergieanlage windkraftanlage unitaire je_anlage pro_anlage per_unit",
    "works": "inverter omvormer wechselrichter onduleur transformer trafo grid netz reseau "
    "aansluit anschluss raccordement connection substation umspannwerk development ontwikkeling "
    "entwicklung developpement contingency onvoorzien unvorhergesehen aleas imprevus foundation "
    "fundering fundament fondation civil civiel genie_civil vrd cable cabling kabel bekabeling "
    "verkabelung cablage road zuwegung voirie mounting montage onderconstructie unterkonstruktion "
    "drilling boring bohrung forage engineering ingenierie planning planung projektierung "
    "permitting vergunning genehmigung etudes equipment equipement balance_of_plant "
    "balance_of_system bop bos devex haupt neben ancillary bijkomend annexe",
    "discount": "discount discounting disconto discontering diskont diskontierung abzinsung "
    "kalkulation kalkulatorisch actualisation",
    "discount rate": "rekenrente",
    # These say nothing about which input is meant.
    "": "spez spec ausbau ht hors_taxes marginal headline realised realized of the on for in at "
    "per to and a an de het van op voor en der die das des fur und von im auf je pro am du la le "
    "les d l sur et au aux pour par net netto nett average avg mean gemiddeld durchschnitt "
    "durchschnittlich mittler moyen moyenn assumed assumption aanname annahme angenommen "
    "hypothese estimated estimate geschat estime forecast prognose previsionnel senior long_term "
    "langfristig lange_termijn long_terme base base_case central p50 specific specifiek "
    "spezifisch specifique unit installed installiert geinstalleerd opgesteld installe rated nenn "
    "peak piek crete dc ac nominal nominaal effective effectief effektiv effectif applicable "
    "statutory standard general algemeen allgemein wind solar zon zonne solaire pv eolien onshore "
    "offshore hydro value waarde wert valeur amount bedrag betrag montant hohe level initial "
    "upfront useful design commercial kaufmannisch land site terrain grond flache service "
    "straight_line linear lineair lineaire kw mw kwp mwp kwh mwh after_tax post_tax na_belasting "
    "nach_steuern apres_impot levered provision retenu retenue prevu prevue estimee planned "
    "gepland geplant angesetzt ansatz gehanteerd geraamd raming budgeted projected typical "
    "indicative approx ca circa voraussichtlich langjahrig biogas geothermal geothermie "
    "photovoltaic photovoltaik photovoltaique hydraulique wasserkraft waterkracht landowner "
    "zahlung betaling",
    # An electrolyser is rated by what it takes in, and the unit size is what a plant puts out.
    "intake": "electrolyser electrolyzer electrolyseur elektrolyser elektrolyseur electrolysis "
    "elektrolyse electrolyse feuerung feuerungswarmeleistung input",
    # With one of these, a label is about something else than the input.
    "other": "dividend overrun wage swap default stamp soft junior mezzanine subordinated "
    "subordonne achtergesteld nachrang bridge relais tranche vat btw mwst umsatz tva p75 p95 p99 "
    "last previous prior vorig vorjahr letzt dernier precedent old oud alt ancien historic "
    "historisch historique actual benchmark comparable low high laag hoog niedrig hoch bas haut "
    "downside upside worst best max maximum maximal maximaal cap floor plafond limit battery "
    "batterij batterie storage opslag speicher stockage gas gaz co2 carbon carbone retail "
    "consumer purchase inkoop bezug import consumption verbruik verbrauch consommation own eigen "
    "margin marge spread deposit cash which waarvan davon dont real reel reeel gross bruto brutto "
    "brut pre_tax before_tax vor_steuern avant_impot withholding local municipal gewerbe "
    "replacement vervanging ersatz remplacement remaining rest resterend change delta sensitivity "
    "not non no nicht niet without ohne zonder sans after na nach apres during tijdens wahrend "
    "pendant achieved resulting calculated working free levelized levelised certificate negative "
    "balance outstanding payback terugverdientijd retour_sur warranty garantie gewahrleistung "
    "saving besparing einsparung",
}
