"""What consultants write in French."""

LABELS = {
    "project_name": "Projet; Nom du projet",
    "reference_case": "Cas de référence",
    "unit_size": (
        "Puissance; Puissance installée; Puissance nominale; Puissance crête; Puissance "
        "électrique; Puissance thermique; Capacité installée; Capacité de captage"
    ),
    "full_load_hours": (
        "Heures pleine puissance; Heures à pleine puissance; Heures équivalentes pleine "
        "puissance; Heures équivalent pleine puissance; Heures de pleine charge; Heures à "
        "pleine charge; Heures de fonctionnement; Heures équivalentes; HEPP; Heures à pleine "
        "puissance P50"
    ),
    "capacity_factor": (
        "Facteur de charge; Facteur de capacité; Taux de charge; Facteur de charge P50"
    ),
    "annual_production": "Production annuelle d'électricité; CO2 capté",
    "economic_life": (
        "Durée de vie; Durée de vie économique; Durée d'exploitation; Durée du projet; "
        "Durée de vie du projet"
    ),
    "investment": (
        "Investissement; Coût d'investissement; Coûts d'investissement; Investissement initial; "
        "Investissement total; Dépenses d'investissement; Montant de l'investissement"
    ),
    "decommissioning": "Démantèlement; Coût de démantèlement; Coûts de démantèlement",
    "fixed_om": (
        "Coûts fixes; Charges fixes; Coûts d'exploitation fixes; Charges d'exploitation fixes; "
        "Coûts fixes d'exploitation; OPEX fixes"
    ),
    "variable_om": (
        "Coûts variables; Charges variables; Coûts d'exploitation variables; "
        "Charges d'exploitation variables; Coûts variables d'exploitation; OPEX variables"
    ),
    "market_price": (
        "Prix de marché; Prix du marché; Prix de l'électricité; Prix du PPA; Prix PPA; Prix "
        "spot; Prix de gros; Prix capté; Autres recettes; Prix de l'hydrogène; Prix du "
        "biométhane"
    ),
    "other_costs": "Autres coûts; Coût des écarts; Coûts d'équilibrage; Frais d'agrégation",
    "cash_subsidy": (
        "Subvention d'investissement; Subvention à l'investissement; Aide à l'investissement"
    ),
    "feed_in_tariff": (
        "Tarif d'achat; Tarif de rachat; Tarif de référence; Prix d'exercice; Prix garanti"
    ),
    "investment_tax_credit": "Crédit d'impôt à l'investissement",
    "debt_rate": (
        "Taux d'intérêt; Coût de la dette; Taux d'emprunt; Taux de la dette; Taux du prêt; "
        "Taux d'intérêt de la dette"
    ),
    "equity_return": (
        "Coût des fonds propres; Coût des capitaux propres; Rentabilité des fonds propres; "
        "Rendement des fonds propres; Rémunération des fonds propres; Rentabilité exigée; "
        "TRI cible; TRI actionnaire cible"
    ),
    "discount_rate": "Taux d'actualisation",
    "equity_share": (
        "Part des fonds propres; Part de fonds propres; Part des capitaux propres; "
        "Quote-part de fonds propres"
    ),
    "debt_share": (
        "Part de la dette; Part de dette; Taux d'endettement; Levier; Levier financier; "
        "Ratio d'endettement"
    ),
    "municipal_tax": "Impôt local sur les bénéfices",
    "national_tax": (
        "Impôt sur les sociétés; Taux d'impôt sur les sociétés; "
        "Taux de l'impôt sur les sociétés; Taux d'IS; Taux IS; Taux d'imposition; Taux d'impôt"
    ),
    "loan_duration": (
        "Durée du prêt; Durée de l'emprunt; Durée d'emprunt; Durée de la dette; "
        "Maturité de la dette; Durée de remboursement; Durée du crédit"
    ),
    "depreciation_period": "Durée d'amortissement; Période d'amortissement",
    "turbine": "Éolienne; Éoliennes",
    "foundations": "Fondations",
    "grid_connection": "Raccordement; Raccordement au réseau",
    "substations": "Poste de livraison",
    "access_roads": "Voies d'accès",
    "construction_interest": "Intérêts intercalaires",
    "degradation": "Dégradation annuelle",
    "fuel_cost": "Coût du combustible; Coûts de combustible",
    "inflation": "Taux d'inflation; IPC",
    "om_indexation": "Indexation des coûts; Indexation des charges; Indexation des OPEX",
    "price_indexation": "Indexation du prix de marché; Indexation des prix",
    "tariff_indexation": "Indexation du tarif",
    "residual_value": "Valeur résiduelle",
    "working_capital": "Besoin en fonds de roulement; BFR",
    "other_income": "Revenus de capacité",
    "carbon_factor": "Émissions évitées; Facteur d'émission",
    "carbon_price": "Prix du carbone; Prix du CO2",
    "support_scheme": (
        "Mécanisme de soutien; Dispositif de soutien; Régime de soutien; Régime d'aide; "
        "Type de soutien"
    ),
    "support_period": (
        "Durée du soutien; Durée de soutien; Durée du contrat d'achat; Durée de l'aide"
    ),
    "base_price": "Prix plancher",
    "reference_price": "Prix de référence; Prix de marché de référence",
    "loan_type": "Mode de remboursement; Type de remboursement",
    "grace_period": "Différé de remboursement; Période de grâce; Différé d'amortissement",
    "loan_fee": "Frais de dossier; Commission d'arrangement",
    "debt_reserve_months": "Réserve du service de la dette",
    "target_dscr": "DSCR cible; Ratio de couverture de la dette",
    "tax_losses": "Déficits fiscaux",
    "depreciation_method": "Mode d'amortissement; Méthode d'amortissement",
    "depreciation_schedule": "Plan d'amortissement",
    "first_year": "Année de mise en service; Première année d'exploitation",
    "scenario": "Scénario de prix",
    "construction_years": "Durée de construction; Période de construction; Durée des travaux",
    "construction_schedule": "Dépenses de construction; Échéancier d'investissement",
    "price_year": "Année de référence des prix; Année des prix",
    "product": "Produit",
    "heat_sale_price": "Prix de la chaleur; Prix de vente de la chaleur",
    "replacement": (
        "Renouvellement; Investissement de renouvellement; Gros entretien et renouvellement; GER"
    ),
    "planned_capacity": "Puissance prévue",
    "budget_ceiling": "Plafond budgétaire; Enveloppe budgétaire",
    "language": "Langue",
    "real_discount_rate": "Taux d'actualisation réel",
    "nominal_discount_rate": "Taux d'actualisation nominal",
    "target_pi": "TEC cible; Taux d'enrichissement en capital visé",
    "irradiation": "Ensoleillement",
    "efficiency": "Rendement électrique",
    # The term is the Commission's, but saved workbooks have it for ECN's gap. The unit decides.
    "financial_gap": "Déficit de financement",
    "funding_gap": "Déficit de financement",
    "lcoe": "Coût actualisé de l'énergie; Coût actualisé de l'électricité",
    "valuation": "Flux de trésorerie évalué; Base d'évaluation",
    "project_return": (
        "CMPC; Coût moyen pondéré du capital; Rentabilité exigée du projet; TRI projet cible"
    ),
    "return_is": "Les rentabilités exigées sont",
    "valuation_year": "Année d'évaluation; Année d'actualisation",
    "terminal_value": "Valeur terminale",
    "counterfactual_npv": "VAN du scénario contrefactuel; VAN contrefactuelle",
    "counterfactual": "Scénario contrefactuel; Contrefactuel",
    "grant_is": "La subvention est",
    "grant_lowers_depreciation": "La subvention réduit l'amortissement",
    "support_received": "Soutien reçu; Aide reçue; Aides perçues",
    "budget_basis": "Le budget compte; Base du budget",
    "sizing_output": "Production retenue par le prêteur; Rapport P90/P50",
    "p90_hours": "Heures à pleine puissance P90",
    "p90_factor": "Facteur de charge P90",
    "p90_production": "Production annuelle P90",
    "merchant_dscr": "DSCR après la période de soutien",
    "second_loan_share": "Second prêt; Deuxième prêt; Prêt concessionnel",
    "second_loan_rate": "Taux du second prêt; Taux du prêt concessionnel",
    "second_loan_duration": "Durée du second prêt; Durée du prêt concessionnel",
    "second_loan_grace": "Différé du second prêt",
    "currency_loss": "Dépréciation monétaire; Hausse annuelle de la devise",
    "replacement_reserve": "Réserve de renouvellement",
    "working_capital_months": "BFR en mois",
    "reserve_interest": "Intérêts sur les réserves; Rémunération des réserves",
    "depreciation_start": "Première année d'amortissement",
    "loss_expiry": "Durée de report des déficits",
    "tax_credit_period": "Durée du crédit d'impôt",
    "tax_credit_indexation": "Indexation du crédit d'impôt",
    "indexed_share": "Part indexée du tarif",
    "live_choices": "Choix modifiables",
}
BY_UNIT = {
    "p90_production p90_hours p90_factor": "Productible P90; Production P90",
    "fixed_om variable_om om_ratio revenue_cost_share": (
        "Coûts d'exploitation; Coût d'exploitation; Charges d'exploitation; "
        "Dépenses d'exploitation; Frais d'exploitation; Coûts de maintenance; "
        "Exploitation et maintenance; Coûts d'exploitation et de maintenance"
    ),
    "annual_production full_load_hours capacity_factor": (
        "Productible; Productible P50; Productible annuel; Production annuelle; Production P50"
    ),
    "fuel_price heat_price": "Prix du combustible",
    "cash_subsidy feed_in_tariff": "Subvention",
    "feed_in_tariff": "Tarif; Prime",
    "market_price": "Prix de vente; Prix de vente de l'électricité",
    "debt_share": "Dette",
    "equity_share": "Fonds propres; Capitaux propres",
    "national_tax": "IS; Impôt",
    "depreciation_period": "Amortissement",
    "heating_value product_heating_value": "PCI; Pouvoir calorifique",
}
