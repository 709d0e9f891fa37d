"""Present values to reserves, the balance, costs, amortisation and legal limits."""
