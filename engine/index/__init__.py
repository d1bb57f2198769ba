"""ADEME's profitability index method: real money, before tax. After Chabot."""
