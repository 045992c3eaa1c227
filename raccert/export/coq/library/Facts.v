(* What a problem's conditions say about its numbered vertices, and the symmetries that keep it true. *)
Require Export Symmetry Rational Counting.

Inductive known_fact :=
| PinnedAt (a : nat) (x : qpoint) | InOrder (a b c d : nat) | OnHull (a : nat)
| NeverCross (a b c d : nat) | AlwaysCross (a b c d : nat) | FewCrossings (most : nat).

Definition fact_eq_dec (f g : known_fact) : {f = g} + {f <> g}.
Proof. decide equality; solve [apply Nat.eq_dec|apply qpoint_eq_dec]. Defined.
Definition has_fact (facts : list known_fact) f := existsb (fun g => decided (fact_eq_dec f g)) facts.

Definition vertices_of f := match f with
  | PinnedAt a _ | OnHull a => [a]
  | InOrder a b c d | NeverCross a b c d | AlwaysCross a b c d => [a; b; c; d]
  | FewCrossings _ => []
  end.

Definition lists_crossing (p : nat -> point) (x : quadruple) (st : segment * segment) :=
  let '(a, b, c, d) := x in alike (fst st) (p a, p b) /\ alike (snd st) (p c, p d).

Definition is_fact (P : problem) (p : nat -> point) f := match f with
  | PinnedAt a x => p a = rational x
  | InOrder a b c d => counterclockwise (p a) (p b) (p c) (p d)
  | OnHull a => exists u v, forall b, (b < size P)%nat -> a <> b -> u * dx (p a, p b) + v * dy (p a, p b) > 0
  | NeverCross a b c d => ~ crosses P p a b c d
  | AlwaysCross a b c d => crosses P p a b c d
  | FewCrossings most => exists L, (length L <= 2 * most)%nat /\
      forall a b c d, distinct (size P) [a; b; c; d] = true -> crosses P p a b c d ->
        exists st, In st L /\ lists_crossing p (a, b, c, d) st
  end.
Definition are_facts P p facts := forall f, In f facts -> is_fact P p f.

Lemma known {P p facts f} : are_facts P p facts -> has_fact facts f = true -> is_fact P p f.
Proof. intros F (g & I & ->%decided_true)%existsb_exists. auto. Qed.

Definition moved_fact s f := let i := image s in match f with
  | PinnedAt a x => PinnedAt (i a) x
  | InOrder a b c d => InOrder (i a) (i b) (i c) (i d)
  | OnHull a => OnHull (i a)
  | NeverCross a b c d => NeverCross (i a) (i b) (i c) (i d)
  | AlwaysCross a b c d => AlwaysCross (i a) (i b) (i c) (i d)
  | FewCrossings _ => f
  end.
Definition keeps_facts (P : problem) facts s :=
  forallb (fun f => distinct (size P) (vertices_of f) && has_fact facts (moved_fact s f)) facts.

Lemma images_distinct {P s} (S : is_symmetry P s = true) vs :
  distinct (size P) vs = true -> distinct (size P) (map (image s) vs) = true.
Proof.
  induction vs as [|v ws IH]; [auto|]. intros (V & D & W)%distinct_cons. cbn [map distinct].
  rewrite (IH W), (proj2 (Nat.ltb_lt _ _) (image_below S v V)), andb_true_r. clear IH. cbn [andb].
  induction D as [|w ws N _ IH]; [reflexivity|]. apply distinct_cons in W as (W & _ & Ws). cbn [map forallb].
  now rewrite (IH Ws), (proj2 (Nat.eqb_neq _ _) (images_differ S v w V W N)).
Qed.

Lemma renamed_facts P p facts s : is_symmetry P s = true -> keeps_facts P facts s = true ->
  are_facts P p facts -> are_facts P (fun v => p (image s v)) facts.
Proof.
  intros S K F f [D H%(known F)]%(all_in K)%andb_prop.
  destruct f as [a x|a b c d|a|a b c d|a b c d|most]; cbn [is_fact moved_fact vertices_of] in *;
    rewrite ?(renamed_crosses S) by exact D; try exact H.
  - destruct H as (u & v & H). exists u, v. intros b B N. separate. apply H; [now apply (image_below S)|].
    now apply (images_differ S).
  - destruct H as (L & Few & H). exists L. split; [exact Few|]. intros a b c d E X.
    apply (renamed_crosses S) in X; [|exact E]. exact (H _ _ _ _ (images_distinct S _ E) X).
Qed.

Definition survives_mirror f := match f with PinnedAt _ _ | InOrder _ _ _ _ => false | _ => true end.

(* A map that keeps crossings, and takes half-planes to half-planes. *)
Lemma reflected_facts (m : point -> point) P p facts :
  (forall a b c d, cross (m a, m b) (m c, m d) <-> cross (a, b) (c, d)) ->
  (forall u v, exists u' v', forall a b, u' * dx (m a, m b) + v' * dy (m a, m b) = u * dx (a, b) + v * dy (a, b)) ->
  forallb survives_mirror facts = true -> are_facts P p facts -> are_facts P (fun v => m (p v)) facts.
Proof.
  intros Crosses Sides M F f I. apply (all_in M) in I as S. apply F in I.
  destruct f as [a x|a b c d|a|a b c d|a b c d|most]; try discriminate; cbn [is_fact] in *; unfold crosses in *;
    rewrite ?Crosses; try exact I.
  - destruct I as (u & v & H), (Sides u v) as (u' & v' & E). exists u', v'. intros b. rewrite E. apply H.
  - destruct I as (L & Few & H). set (both := fun s : segment => (m (fst s), m (snd s))).
    exists (map (fun st => (both (fst st), both (snd st))) L). rewrite map_length. split; [exact Few|].
    intros a b c d D. rewrite Crosses. intros X. destruct (H a b c d D X) as (st & I & A & B).
    eexists. split; [apply in_map, I|]. unfold lists_crossing, alike. destruct A as [-> | ->], B as [-> | ->]; auto.
Qed.

Lemma mirror_facts P p facts :
  forallb survives_mirror facts = true -> are_facts P p facts -> are_facts P (fun v => mirror (p v)) facts.
Proof. apply reflected_facts; [apply mirror_cross|]. intros u v. exists (- u), v. intros. unfold mirror. identity. Qed.

(* Crossings are counted as ordered pairs of edges. *)
Definition both_ways (xs : list quadruple) := flat_map (fun x => let '(a, b, c, d) := x in [x; (c, d, a, b)]) xs.
Definition same_link a b c d := is_link a b (c, d) ||| is_link b a (c, d).
Definition same_crossing (x y : quadruple) := let '(a, b, c, d) := x in let '(e, f, g, h) := y in
  same_link a b e f &&& same_link c d g h.
Definition are_different P xs := is_ranking P (both_ways xs) && all_differ same_crossing (both_ways xs).

Lemma alike_links {P p} (V : valid P p) s a b c d : (a < size P)%nat -> (b < size P)%nat -> (c < size P)%nat ->
  (d < size P)%nat -> alike s (p a, p b) -> alike s (p c, p d) -> same_link a b c d = true.
Proof.
  intros A B C D X Y. unfold same_link, is_link. rewrite or_iff, !and_iff, !Nat.eqb_eq. cbn [fst snd].
  assert (I : forall u v, (u < size P)%nat -> (v < size P)%nat -> p u = p v -> v = u).
  { intros u v U W E. destruct (Nat.eq_dec u v) as [|N]; [auto|]. now destruct (valid_apart _ _ V u v). }
  destruct X as [-> | ->], Y as [[= ]|[= ]]; auto.
Qed.

Lemma few_crossings {P p} (V : valid P p) most xs : is_fact P p (FewCrossings most) -> are_different P xs = true ->
  (length (filter (has_crossing P p) (map as_atom xs)) <= most)%nat.
Proof.
  intros (L & Few & Listed) [R D]%andb_prop. set (test := fun x => has_crossing P p (as_atom x)).
  assert (length (filter test (both_ways xs)) = 2 * length (filter (has_crossing P p) (map as_atom xs)))%nat.
  { clear. induction xs as [|[[[a b] c] d] xs IH]; [reflexivity|]. cbn [both_ways flat_map app map filter].
    replace (test (c, d, a, b)) with (test (a, b, c, d))
      by (apply eq_iff_eq_true; cbn [test as_atom]; unfold test, as_atom; rewrite !has_crossing_atom; apply crosses_swap).
    fold (test (a, b, c, d)) (both_ways xs). destruct (test _); cbn [length]; lia. }
  enough (length (filter test (both_ways xs)) <= length L)%nat by lia.
  apply (pigeons same_crossing test (fun x st => is_ranking P [x] = true /\ lists_crossing p x st)); [|exact D|].
  - intros [[[a b] c] d] [[[e f] g] h] st (X & A & B) (Y & E & F). cbn [is_ranking forallb] in X, Y. clear R D. separate.
    apply and_iff. split; [apply (alike_links V (fst st))|apply (alike_links V (snd st))]; assumption.
  - intros [[[a b] c] d] I%(all_in R) X%has_crossing_atom. destruct (Listed _ _ _ _ I X) as (st & ? & ?).
    exists st. cbn [is_ranking forallb]. now rewrite I.
Qed.
