(* A refutation by order types or directions leaves no drawing of the numbered vertices. *)
Require Export Conditions.

Inductive axiom :=
| OrderType (x : order_type_axiom) | Condition (x : condition_axiom) | Symmetry (x : symmetry_axiom) | Count (x : count_axiom)
| ByLemma (k : nat) (images : list nat) | ByMirroredLemma (k : nat) (images : list nat) | Mirror.

Record refutation := Refutation {
  permutations : list (list nat); ranking : list quadruple; counted : list quadruple; lemmas : list lemma;
  clauses : proof atom axiom }.

Definition may_mirror (P : problem) facts := (3 <=? size P)%nat && forallb survives_mirror facts.

Definition excludes P facts (r : refutation) comparisons statements (x : axiom) := match x with
  | OrderType x => order_type_excludes P x
  | Condition x => condition_excludes P facts x
  | Symmetry x => symmetry_excludes comparisons x
  | Count x => count_excludes Counted statements (fun most => has_fact facts (FewCrossings most)) x
  | ByLemma k images => lemma_excludes P (nth k (lemmas r) []) images
  | ByMirroredLemma k images => mirrored_lemma_excludes P (nth k (lemmas r) []) images
  | Mirror => provided (may_mirror P facts) (Some [no (Left 0 1 2)])
  end.

Definition refutes P facts (r : refutation) :=
  let comparisons := map (comparisons_of (ranking r)) (permutations r) in
  let statements := map as_atom (counted r) in
  forallb (fun s => is_symmetry P s && keeps_facts P facts s) (permutations r)
  && is_ranking P (ranking r) && are_different P (counted r)
  && contradicts atom_eq_dec atom_key
       (fun x => match excludes P facts r comparisons statements x with Some ls => clause_against P ls | None => None end)
       (clauses r).

Section Sound.
  Variables (P : problem) (facts : list known_fact) (r : refutation).
  Hypothesis R : refutes P facts r = true.

  Lemma no_first_drawing p q : valid P p -> are_facts P p facts -> nudged (size P) p q ->
    (forall s, In s (permutations r) -> leads P p (comparisons_of (ranking r) s)) ->
    (may_mirror P facts = true -> ~ turn (q 0%nat) (q 1%nat) (q 2%nat) < 0) -> False.
  Proof.
    intros V F N L M. apply andb_prop in R as [[_ Different]%andb_prop C].
    set (comparisons := map _ (permutations r)) in C. set (statements := map _ (counted r)) in C.
    set (defined := fun x => match x with
      | Tied k i => ties P p comparisons k i | Counted m j => (j < tally statements (has_crossing P p) m)%nat | _ => False end).
    apply (contradicts_sound _ _ _ _ (meaning P p q defined) C). intros x c.
    destruct (excludes _ _ _ _ _ x) as [ls|] eqn:E; [|discriminate]. apply (clause_against_sound _ _ _ _ N).
    destruct x; cbn [excludes] in E; revert E.
    - apply (order_types_sound V N).
    - apply (conditions_sound V N F).
    - apply symmetry_sound; [|reflexivity]. intros k.
      destruct (nth_in_or_default k comparisons []) as [(s & E & H%L)%in_map_iff|E];
        [rewrite E in H; exact H|exact (@eq_ind_r _ [] (leads P p) I _ E)].
    - apply (counter_sound _ _ _ (has_crossing P p)); auto.
      + intros s ([[[a b] e] d] & <- & _)%in_map_iff H. apply has_crossing_atom, (crossing_atom_meaning P p q defined).
        cbn [as_atom] in H. now destruct (crossing_atom a b e d).
      + intros most K%(known F). now apply (few_crossings V).
    - apply (lemmas_sound V N).
    - apply (mirrored_lemmas_sound V N).
    - intros [T [= <-]]%provided_some H%Forall_inv. exact (M T H).
  Qed.

  Theorem refutes_sound p : valid P p -> are_facts P p facts -> False.
  Proof.
    induction p as [p IH] using (well_founded_ind (Wf_nat.well_founded_ltof _ (fun p => word_lack P p (ranking r)))).
    unfold Wf_nat.ltof in IH. pose proof R as [[[Symmetries Ranking]%andb_prop _]%andb_prop _]%andb_prop.
    assert (L : forall o, valid P o -> are_facts P o facts -> word_lack P o (ranking r) = word_lack P p (ranking r) ->
                forall s, In s (permutations r) -> leads P o (comparisons_of (ranking r) s)).
    { intros o V F W s [S K]%(all_in Symmetries)%andb_prop. apply greatest_leads; try assumption.
      apply Nat.nlt_ge. rewrite W. intros Less. apply (IH _ Less); [now apply renamed_valid|now apply renamed_facts]. }
    intros V F. destruct (nudge (size P) p) as [q N].
    apply (no_first_drawing p q); auto. intros [_ M]%andb_prop Right.
    pose proof (mirror_valid _ _ V). pose proof (mirror_facts _ _ _ M F).
    apply (no_first_drawing _ _ H H0 (mirror_nudged _ _ _ N)); [auto using mirror_word|]. rewrite mirror_turn. lra.
  Qed.
End Sound.
