# A quarterly gas cost recovery rate. Every input is made up.
# This file is the same each quarter: only the two tables change. prior(name, first) is the last filing's result, and its
# second figure counts only in the book's first filing. A name that ends in _2 is the figure of two filings ago.
formulas:
  # Sales in the quarter now reported, which began six months before the new rates, and in the three before it.
  sold: { label: Sales in the quarter reported, value: =sum(actuals.sales) }
  sold_1: =prior(sold, 38400)
  sold_2: =prior(sold_1, 96100)
  sold_3: =prior(sold_2, 262300)
  year_sales: { label: Sales in twelve months, value: =sold + sold_1 + sold_2 + sold_3 }

  expected_cost: =round(sum(supplies.volume * supplies.price), 2)
  expected: { label: Expected gas cost, value: "=round(expected_cost / year_sales, 4)" }
  expected_1: =prior(expected, $5.2140)
  expected_2: =prior(expected_1, $4.8875)

  refund_interest: 5.5%
  refund_amount: =-round(sum(actuals.refunds) * (1 + refund_interest), 2)
  refund_0: =round(refund_amount / year_sales, 4)
  refund_1: =prior(refund_0, $0.0000)
  refund_2: =prior(refund_1, -$0.0185)
  refund_3: =prior(refund_2, $0.0000)
  refund: { label: Refund adjustment, value: =refund_0 + refund_1 + refund_2 + refund_3 }

  # The quarter reported was billed at the expected cost of two filings ago.
  actual_amount: =round(sum(actuals.cost - actuals.sales * expected_2), 2)
  actual_0: =round(actual_amount / year_sales, 4)
  actual_1: =prior(actual_0, $0.0214)
  actual_2: =prior(actual_1, -$0.0362)
  actual_3: =prior(actual_2, $0.0871)
  actual: { label: Actual adjustment, value: =actual_0 + actual_1 + actual_2 + actual_3 }

  # The adjustments of five filings ago ran for exactly the twelve months now reported.
  amount_0: =refund_amount + actual_amount + balance_amount
  amount_1: =prior(amount_0, $12,720.00)
  amount_2: =prior(amount_1, -$30,410.00)
  amount_3: =prior(amount_2, $50,650.00)
  amount_4: =prior(amount_3, $19,180.00)
  amount_5: =prior(amount_4, $27,340.00)
  rate_4: =prior(rate_3, $0.0338)
  rate_5: =prior(rate_4, $0.0481)
  balance_amount: =round(amount_5 - rate_5 * year_sales, 2)
  balance_0: =round(balance_amount / year_sales, 4)
  balance_1: =prior(balance_0, $0.0011)
  balance_2: =prior(balance_1, $0.0009)
  balance_3: =prior(balance_2, $0.0021)
  balance: { label: Balance adjustment, value: =balance_0 + balance_1 + balance_2 + balance_3 }
  rate_3: =refund_3 + actual_3 + balance_3

rates:
  9!gas.expected: expected
  9!gas.refund: refund
  9!gas.actual: actual
  9!gas.balance: balance
