"""ECN's cash-flow model for financial gap calculations."""
