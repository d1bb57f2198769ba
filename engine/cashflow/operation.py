"""Production, revenue and operating costs, down to EBITDA."""

from engine.cashflow.building import total_investment
from engine.cashflow.inputs import aid, ecn, options, plants
from engine.cashflow.inputs import support as terms
from engine.cashflow.money import indexed, like_costs, like_prices, to_the_day
from engine.cashflow.timing import last_year, operating, supported
from engine.expr.functions import flag, given, smaller, where
from engine.expr.simplify import ZERO
from engine.model.quantities import Line, thousand, year
from engine.model.specialise import yearly_in_the_input
from engine.model.units import FLAG, HOURS, KWH, MONEY, PER_KW, PER_KWH, SHARE

_gross_hours = where(
    yearly_in_the_input(plants.annual_production),
    plants.annual_production / ecn.unit_size,
    ecn.full_load_hours,
)
net_hours = Line(
    "net_hours",
    "Net full load hours",
    HOURS,
    operating * (_gross_hours - options.derate) * (1 - options.degradation) ** (year - 1),
    symbol="H(t)",
)
production = Line(
    "production", "Production", KWH, ecn.unit_size * net_hours, symbol="Q(t)", strong=True
)
price = Line("price", "Market price", PER_KWH, indexed(ecn.market_price, like_prices))
heat_sold = Line("heat_sold", "Heat sold", KWH, production * plants.heat_ratio, optional=True)
heat_rate = Line(
    "heat_rate", "Heat price", PER_KWH, indexed(plants.heat_sale_price, like_prices), optional=True
)
PRODUCTION = [net_hours, production, price, heat_sold, heat_rate]

_cap = options.max_full_load_hours
_eligible = net_hours * (1 - terms.unsupported_share)
supported_hours = Line(
    "supported_hours",
    "Supported hours",
    HOURS,
    supported * where(given(_cap), smaller(_eligible, _cap), _eligible),
)
supported_production = Line(
    "supported_production", "Supported production", KWH, ecn.unit_size * supported_hours
)
has_received = Line(
    "has_received",
    "Year whose support has been received",
    FLAG,
    operating * flag(given(aid.support_received)),
    optional=True,
)
paid_production = Line(
    "paid_production",
    "Supported production that is yet to be paid",
    KWH,
    supported_production * (1 - has_received),
    optional=True,
)
SUPPORTED = [supported_hours, supported_production, has_received, paid_production]

support_rate = Line("support_rate", "Support per kWh", PER_KWH)  # each scheme has its own formula
market_revenue = Line("market_revenue", "Market revenue", MONEY, production * price)
received = Line(
    "received",
    "Support received, in the year",
    MONEY,
    operating * aid.support_received,
    optional=True,
)
support = Line("support", "Support payments", MONEY, paid_production * support_rate + received)
carbon_revenue = Line(
    "carbon_revenue",
    "Carbon credits",
    MONEY,
    production * (options.carbon_factor * options.carbon_price / thousand) * to_the_day,
)
fixed_income = Line(
    "fixed_income",
    "Fixed income",
    MONEY,
    operating * ecn.unit_size * options.other_income * to_the_day,
)
heat_revenue = Line("heat_revenue", "Heat revenue", MONEY, heat_sold * heat_rate, optional=True)
own_income = Line("own_income", "Own income lines", MONEY, ZERO, optional=True)
revenue = Line(
    "revenue",
    "Revenue",
    MONEY,
    market_revenue + support + carbon_revenue + fixed_income + heat_revenue + own_income,
    strong=True,
)
REVENUE = [
    market_revenue,
    received,
    support,
    carbon_revenue,
    fixed_income,
    heat_revenue,
    own_income,
    revenue,
]

fixed_rate = Line(
    "fixed_rate",
    "Fixed maintenance per kW",
    PER_KW,
    indexed(ecn.fixed_om, like_costs) + plants.om_ratio * ecn.investment * like_costs,
)
variable_rate = Line(
    "variable_rate", "Variable maintenance per kWh", PER_KWH, indexed(ecn.variable_om, like_costs)
)
fuel_rate = Line("fuel_rate", "Fuel per kWh", PER_KWH, indexed(options.fuel_cost, like_costs))
selling_rate = Line(
    "selling_rate", "Other costs per kWh", PER_KWH, indexed(ecn.other_costs, like_prices)
)
maintenance = Line(
    "maintenance",
    "Maintenance",
    MONEY,
    operating * ecn.unit_size * fixed_rate + production * variable_rate,
)
fuel = Line("fuel", "Fuel", MONEY, production * fuel_rate)
own_costs = Line("own_costs", "Own cost lines", MONEY, ZERO, optional=True)
terminal_income = Line(
    "terminal_income",
    "Terminal value, in the year",
    MONEY,
    last_year * ecn.unit_size * aid.terminal_value * to_the_day,
    optional=True,
)
closure = Line(
    "closure",
    "Decommissioning less residual value",
    MONEY,
    last_year
    * (ecn.unit_size * ecn.decommissioning * to_the_day - options.residual_value * total_investment)
    - terminal_income,
)
operating_cost = Line(
    "operating_cost",
    "Operating costs",
    MONEY,
    maintenance + fuel + own_costs + closure,
    strong=True,
)
selling_cost = Line("selling_cost", "Other costs paid", MONEY, production * selling_rate)
own_shares = Line("own_shares", "Own shares of revenue", SHARE, ZERO, optional=True)
share_of_revenue = plants.revenue_cost_share + own_shares
revenue_cost = Line(
    "revenue_cost", "Costs on revenue", MONEY, share_of_revenue * revenue, optional=True
)
ebitda = Line(
    "ebitda", "EBITDA", MONEY, revenue - operating_cost - selling_cost - revenue_cost, strong=True
)
COSTS = [
    fixed_rate,
    variable_rate,
    fuel_rate,
    selling_rate,
    maintenance,
    fuel,
    own_costs,
    terminal_income,
    closure,
    operating_cost,
    selling_cost,
    own_shares,
    revenue_cost,
    ebitda,
]
