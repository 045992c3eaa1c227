(* The theorem that Main.v applies to a refutation by order types or directions. *)
Require Export Straight Naming.

Theorem no_drawing t r {plane square V Gs Cs loose demands p} : setting plane square V Gs Cs loose demands p ->
  is_part plane V Gs loose demands t && refutes (numbered square t) (facts t) r = true -> False.
Proof. intros S [T R]%andb_prop. exact (refutes_sound _ _ _ R _ (part_valid S T) (part_facts S T)). Qed.
