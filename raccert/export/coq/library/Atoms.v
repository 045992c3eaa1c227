(* Straight-line drawings of numbered vertices, and the statements about them that clauses are made of. *)
Require Export Nudging Clauses.

Definition link : Type := nat * nat.
(* Each of the `planes` is a set of edges that do not cross each other. *)
Record problem := Problem { size : nat; links : list link; planes : list (list link); right_angles : bool }.

Definition is_link (a b : nat) (e : link) := if (fst e =? a)%nat then (snd e =? b)%nat else false.
Definition adjacent (E : list link) a b := if existsb (is_link a b) E then true else existsb (is_link b a) E.

Lemma adjacent_swap E a b : adjacent E a b = adjacent E b a.
Proof. unfold adjacent. now destruct (existsb (is_link a b) E), (existsb (is_link b a) E). Qed.

Lemma adjacent_in E a b : adjacent E a b = true -> In (a, b) E \/ In (b, a) E.
Proof.
  intros [H|H]%orb_prop; [left|right]; apply existsb_exists in H as ([u v] & I & H);
    apply andb_prop in H as [<-%Nat.eqb_eq <-%Nat.eqb_eq]; exact I.
Qed.

(* Different numbers below n. *)
Fixpoint distinct (n : nat) (vs : list nat) :=
  match vs with [] => true | v :: ws => (v <? n)%nat && forallb (fun w => negb (v =? w)%nat) ws && distinct n ws end.

Lemma distinct_cons n v ws : distinct n (v :: ws) = true ->
  (v < n)%nat /\ Forall (fun w => v <> w) ws /\ distinct n ws = true.
Proof.
  intros [[V%Nat.ltb_lt W]%andb_prop D]%andb_prop. repeat split; try assumption.
  apply Forall_forall. intros w I. now apply Nat.eqb_neq, negb_true_iff, (all_in W).
Qed.

Ltac separate := unpack;
  repeat match goal with H : distinct _ (_ :: _) = true |- _ => apply distinct_cons in H as (? & ? & H) end; unpack.

Record valid (P : problem) (p : nat -> point) : Prop := {
  valid_apart : forall a b, (a < size P)%nat -> (b < size P)%nat -> a <> b -> p a <> p b;
  valid_clear : forall a b c, (a < size P)%nat -> (b < size P)%nat -> (c < size P)%nat ->
    adjacent (links P) a b = true -> c <> a -> c <> b -> ~ on (p c) (p a, p b);
  valid_plane : forall F a b c d, (a < size P)%nat -> (b < size P)%nat -> (c < size P)%nat -> (d < size P)%nat ->
    In F (planes P) -> adjacent F a b = true -> adjacent F c d = true -> ~ cross (p a, p b) (p c, p d);
  valid_right : forall a b c d, (a < size P)%nat -> (b < size P)%nat -> (c < size P)%nat -> (d < size P)%nat ->
    right_angles P = true -> adjacent (links P) a b = true -> adjacent (links P) c d = true ->
    cross (p a, p b) (p c, p d) -> perpendicular (p a, p b) (p c, p d) }.

Lemma mirror_on x a b : on (mirror x) (mirror a, mirror b) <-> on x (a, b).
Proof. rewrite !on_signs, mirror_turn, mirror_spread. lra. Qed.

Lemma mirror_cross a b c d : cross (mirror a, mirror b) (mirror c, mirror d) <-> cross (a, b) (c, d).
Proof. rewrite !cross_signs. unfold crosses_from_left. rewrite !mirror_turn. lra. Qed.

Lemma mirror_valid P p : valid P p -> valid P (fun i => mirror (p i)).
Proof.
  intros V. split.
  - intros a b A B N [= X Y]. apply (valid_apart _ _ V a b A B N), injective_projections; lra.
  - intros a b c. rewrite mirror_on. apply V.
  - intros F a b c d. rewrite mirror_cross. apply V.
  - intros a b c d A B C D R E F. rewrite mirror_cross. intros X.
    pose proof (valid_right _ _ V a b c d A B C D R E F X) as H. clear - H. unfold mirror. coordinates. lra.
Qed.

Inductive atom :=
| Left (a b c : nat) | Cross (a b c d : nat) | Between (a b c : nat) | Falling (a b : nat)
| Tied (permutation comparison : nat) | Counted (first above : nat) | Unused.

Definition atom_eq_dec (x y : atom) : {x = y} + {x <> y}.
Proof. decide equality; apply Nat.eq_dec. Defined.

Definition atom_key x := key_of match x with
  | Left a b c => [0; a; b; c] | Cross a b c d => [1; a; b; c; d] | Between a b c => [2; a; b; c]
  | Falling a b => [3; a; b] | Tied k i => [4; k; i] | Counted m j => [5; m; j] | Unused => [] end%nat.

Definition yes (x : atom) : literal atom := (x, true).
Definition no (x : atom) : literal atom := (x, false).

Definition ordered (a b : nat) := if (b <? a)%nat then (b, a) else (a, b).
Definition crossing_atom a b c d :=
  let (a, b) := ordered a b in let (c, d) := ordered c d in if (c <? a)%nat then Cross c d a b else Cross a b c d.

(* The one way in which a proof lists a statement. *)
Definition normal (l : literal atom) : literal atom :=
  let (x, h) := l in match x with
  | Left a b c =>
    let '(a, b, h) := if (b <? a)%nat then (b, a, negb h) else (a, b, h) in
    let '(b, c, h) := if (c <? b)%nat then (c, b, negb h) else (b, c, h) in
    if (b <? a)%nat then (Left b a c, negb h) else (Left a b c, h)
  | Cross a b c d => (crossing_atom a b c d, h)
  | Between a b c => let (a, c) := ordered a c in (Between a b c, h)
  | Falling a b => let (a, b) := ordered a b in (Falling a b, h)
  | _ => l
  end.

Definition crosses (P : problem) (p : nat -> point) a b c d :=
  adjacent (links P) a b = true /\ adjacent (links P) c d = true /\ cross (p a, p b) (p c, p d).

Lemma crosses_swap P p a b c d : crosses P p a b c d <-> crosses P p c d a b.
Proof. split; intros (A & B & X%cross_swap); now split. Qed.

Lemma crosses_reverse P p a b c d : crosses P p a b c d <-> crosses P p b a c d.
Proof. split; intros (A & B & X%cross_reverse); rewrite adjacent_swap in A; now split. Qed.

Lemma falls_reverse a b : falls (a, b) <-> falls (b, a).
Proof. unfold falls. coordinates. lra. Qed.

Section Meaning.
  (* p is the drawing and q its nudged copy. `defined` says what the atoms mean that only abbreviate. *)
  Variables (P : problem) (p q : nat -> point) (defined : atom -> Prop).

  Definition meaning x := match x with
    | Left a b c => turn (q a) (q b) (q c) > 0
    | Cross a b c d => crosses P p a b c d
    | Between a b c => on (p b) (p a, p c)
    | Falling a b => falls (p a, p b)
    | _ => defined x
    end.

  Definition holds (l : literal atom) := match l with
    | (x, true) => meaning x
    | (Left a b c, false) => turn (q a) (q b) (q c) < 0
    | (x, false) => ~ meaning x
    end.

  (* A family gives literals that never hold together. Its clause is their negations. *)
  Definition excluded (ls : list (literal atom)) := ~ Forall holds ls.
  Definition oriented (l : literal atom) := match fst l with Left a b c => distinct (size P) [a; b; c] | _ => true end.
  Definition clause_against (ls : list (literal atom)) :=
    provided (forallb oriented ls) (Some (map (fun l => normal (fst l, negb (snd l))) ls)).

  Lemma crossing_atom_meaning a b c d : meaning (crossing_atom a b c d) <-> crosses P p a b c d.
  Proof.
    pose proof (crosses_swap P p) as S. pose proof (crosses_reverse P p) as R. unfold crossing_atom, ordered.
    destruct (b <? a)%nat; [rewrite (R a b)|]; (destruct (d <? c)%nat; [rewrite (S _ _ c d), (R c d), (S d c)|]);
      destruct (_ <? _)%nat; cbn; solve [reflexivity|apply S].
  Qed.

  Hypothesis N : nudged (size P) p q.

  Lemma normal_holds x h : oriented (x, h) = true -> fails meaning (normal (x, negb h)) -> holds (x, h).
  Proof.
    destruct x as [a b c|a b c d|a b c|a b| | |]; try (now destruct h); intros O; unfold normal, ordered.
    - unfold oriented, fst in O. separate. assert (G : turn (q a) (q b) (q c) <> 0) by now apply (general _ _ _ N).
      pose proof (turn_rotate (q a) (q b) (q c)). pose proof (turn_rotate (q b) (q c) (q a)).
      pose proof (turn_swap (q a) (q b) (q c)). pose proof (turn_swap (q b) (q c) (q a)).
      pose proof (turn_swap (q c) (q a) (q b)).
      destruct (b <? a)%nat; destruct (c <? _)%nat; destruct (_ <? _)%nat, h; cbn; lra.
    - pose proof (crossing_atom_meaning a b c d). destruct h; cbn; tauto.
    - pose proof (on_reverse (p b) (p a) (p c)). pose proof (on_reverse (p b) (p c) (p a)).
      destruct (c <? a)%nat, h; cbn; tauto.
    - pose proof (falls_reverse (p a) (p b)). destruct (b <? a)%nat, h; cbn; tauto.
  Qed.

  Lemma clause_against_sound ls c : excluded ls -> clause_against ls = Some c -> satisfied meaning c.
  Proof.
    unfold clause_against. intros E C F. unpack. apply E. rewrite Forall_forall in *. intros [x h] I.
    apply normal_holds; [now apply (all_in H)|]. apply F, in_map_iff. now exists (x, h).
  Qed.
End Meaning.
