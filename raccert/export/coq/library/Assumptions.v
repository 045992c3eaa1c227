Require Import Drawing Main.

Check Main.result.
Print Assumptions Main.result.
