(* If there is a drawing, some drawing has the greatest word of ranked crossings, and obeys these clauses. *)
Require Export Atoms.

Definition quadruple : Type := nat * nat * nat * nat.
Definition image (s : list nat) v := nth v s O.
Definition as_atom (x : quadruple) := let '(a, b, c, d) := x in crossing_atom a b c d.
Definition moved_by s (x : quadruple) := let '(a, b, c, d) := x in (image s a, image s b, image s c, image s d).

Definition all_below n (test : nat -> bool) := forallb test (seq 0 n).
Lemma below_in {n test} : all_below n test = true -> forall a, (a < n)%nat -> test a = true.
Proof. intros T a A. apply (all_in T), in_seq. lia. Qed.

Definition is_symmetry (P : problem) s := all_below (size P) (fun a => (image s a <? size P)%nat &&
  all_below (size P) (fun b => implb (image s a =? image s b)%nat (a =? b)%nat &&
    forallb (fun F => eqb (adjacent F (image s a) (image s b)) (adjacent F a b)) (links P :: planes P))).

Section Renaming.
  Context {P : problem} {s : list nat} (S : is_symmetry P s = true).

  Lemma image_below a : (a < size P)%nat -> (image s a < size P)%nat.
  Proof. intros [H _]%(below_in S)%andb_prop. now apply Nat.ltb_lt. Qed.

  Lemma images_differ a b : (a < size P)%nat -> (b < size P)%nat -> a <> b -> image s a <> image s b.
  Proof.
    intros [_ H]%(below_in S)%andb_prop [I _]%(below_in H)%andb_prop D%Nat.eqb_neq E%Nat.eqb_eq.
    now rewrite D, E in I.
  Qed.

  Lemma images_adjacent F a b : In F (links P :: planes P) -> (a < size P)%nat -> (b < size P)%nat ->
    adjacent F (image s a) (image s b) = adjacent F a b.
  Proof. intros I [_ H]%(below_in S)%andb_prop [_ E]%(below_in H)%andb_prop. now apply eqb_prop, (all_in E). Qed.

  Lemma renamed_valid p : valid P p -> valid P (fun v => p (image s v)).
  Proof.
    pose proof image_below. pose proof images_differ. intros V. split; intros.
    - apply V; auto.
    - apply V; rewrite ?images_adjacent; auto with datatypes.
    - apply (valid_plane _ _ V F); rewrite ?images_adjacent; auto with datatypes.
    - apply V; rewrite ?images_adjacent; auto with datatypes.
  Qed.

  Lemma renamed_crosses p a b c d : distinct (size P) [a; b; c; d] = true ->
    crosses P (fun v => p (image s v)) a b c d <-> crosses P p (image s a) (image s b) (image s c) (image s d).
  Proof. intros D. separate. unfold crosses. rewrite !images_adjacent; auto with datatypes. reflexivity. Qed.
End Renaming.

(* A ranked crossing and its image. Pairs at which two words cannot first differ are left out. *)
Definition comparison : Type := atom * atom.
Definition same (x y : atom) := decided (atom_eq_dec x y).
Definition is_settled (seen : list comparison) x y := if same x y then true else
  existsb (fun c => if same (fst c) x then same (snd c) y else if same (fst c) y then same (snd c) x else false) seen.
Fixpoint unsettled_pairs seen (todo : list comparison) := match todo with
  | [] => []
  | (x, y) :: later =>
    if is_settled seen x y then unsettled_pairs seen later else (x, y) :: unsettled_pairs ((x, y) :: seen) later
  end.
Definition comparisons_of ranking s := unsettled_pairs [] (map (fun x => (as_atom x, as_atom (moved_by s x))) ranking).

Inductive symmetry_axiom := Leader (k i : nat) | TieFalse (k i : nat) | TieTrue (k i : nat).

Definition symmetry_excludes (comparisons : list (list comparison)) (x : symmetry_axiom) :=
  let about k i (ls : atom -> atom -> list (literal atom)) := match nth_error (nth k comparisons []) i with
    | Some (Cross _ _ _ _ as own, Cross _ _ _ _ as other) =>
      Some (match i with O => ls own other | S j => yes (Tied k j) :: ls own other end)
    | _ => None
    end in
  match x with
  | Leader k i => about k i (fun own other => [no own; yes other])
  | TieFalse k i => about k i (fun own _ => [no own; no (Tied k i)])
  | TieTrue k i => about k i (fun _ other => [yes other; no (Tied k i)])
  end.

Section Words.
  Variables (P : problem) (p : nat -> point).

  Definition has_crossing (x : atom) := match x with
    | Cross a b c d => adjacent (links P) a b && adjacent (links P) c d && decided (cross_dec (p a, p b) (p c, p d))
    | _ => false
    end.

  Lemma has_crossing_iff a b c d : has_crossing (Cross a b c d) = true <-> crosses P p a b c d.
  Proof. unfold has_crossing, crosses. rewrite !andb_true_iff. destruct (cross_dec _ _); cbn; intuition discriminate. Qed.

  Lemma has_crossing_atom a b c d : has_crossing (crossing_atom a b c d) = true <-> crosses P p a b c d.
  Proof.
    rewrite <- (crossing_atom_meaning P p p (fun _ => True)). unfold crossing_atom.
    destruct (ordered a b), (ordered c d), (_ <? _)%nat; apply has_crossing_iff.
  Qed.

  Definition is_tie (c : comparison) := has_crossing (fst c) = has_crossing (snd c).
  Fixpoint leads (cs : list comparison) := match cs with
    | [] => True
    | c :: later => (has_crossing (snd c) = true -> has_crossing (fst c) = true) /\ (is_tie c -> leads later)
    end.

  (* The greater a word, the less it lacks. *)
  Fixpoint lack (word : list bool) : nat :=
    match word with [] => 0 | bit :: later => (if bit then 0 else 2 ^ length later) + lack later end.

  Lemma lack_bound word : (lack word < 2 ^ length word)%nat.
  Proof. induction word as [|[] later IH]; cbn; lia. Qed.

  Lemma lack_leads cs :
    (lack (map (fun c => has_crossing (fst c)) cs) <= lack (map (fun c => has_crossing (snd c)) cs))%nat -> leads cs.
  Proof.
    induction cs as [|c later IH]; cbn [map lack leads]; [auto|]. unfold is_tie.
    pose proof (lack_bound (map (fun c => has_crossing (snd c)) later)) as B. rewrite !map_length in *.
    destruct (has_crossing (fst c)), (has_crossing (snd c)); intros L; split; auto; try discriminate; intros _;
      try apply IH; lia.
  Qed.

  Lemma unsettled_leads todo : forall seen, Forall is_tie seen -> leads todo -> leads (unsettled_pairs seen todo).
  Proof.
    induction todo as [|[x y] later IH]; intros seen T; cbn [unsettled_pairs]; [auto|]. intros [L Later].
    destruct (is_settled seen x y) eqn:S; [|split; auto]. apply IH, Later; [exact T|]. unfold is_settled, same, decided in S.
    destruct (atom_eq_dec x y) as [->|]; [reflexivity|]. apply existsb_exists in S as (c & I & S).
    rewrite Forall_forall in T. apply T in I. unfold is_tie in *. cbn.
    repeat destruct (atom_eq_dec _ _); congruence.
  Qed.

  Lemma leads_at cs : forall i c, leads cs -> nth_error cs i = Some c -> Forall is_tie (firstn i cs) ->
    (has_crossing (snd c) = true -> has_crossing (fst c) = true) /\ (is_tie c -> Forall is_tie (firstn (S i) cs)).
  Proof.
    induction cs as [|d later IH]; intros [|i] c L E T; try discriminate; destruct L as [L Later].
    - injection E as ->. split; [exact L|]. cbn. auto.
    - cbn [firstn] in T. unpack. destruct (IH i c) as [A B]; auto. split; [exact A|]. constructor; auto.
  Qed.

  Definition ties (comparisons : list (list comparison)) k i := Forall is_tie (firstn (S i) (nth k comparisons [])).

  Theorem symmetry_sound comparisons q defined x ls : (forall k, leads (nth k comparisons [])) ->
    (forall k i, defined (Tied k i) <-> ties comparisons k i) ->
    symmetry_excludes comparisons x = Some ls -> excluded P p q defined ls.
  Proof.
    intros L D. unfold symmetry_excludes, excluded.
    destruct x as [k i|k i|k i]; destruct (nth_error _ i) as [[[|a b c d| | | | |] [|e f g h| | | | |]]|] eqn:E;
      try discriminate; intros [= <-] F.
    all: assert (T : Forall is_tie (firstn i (nth k comparisons [])))
      by (destruct i; [constructor|now apply D, (Forall_inv F)]).
    all: destruct (leads_at _ _ _ (L k) E T) as [A B]; fold (ties comparisons k i) in B; rewrite <- D in B;
      unfold is_tie in B; cbn [fst snd] in A, B; rewrite eq_iff_eq_true in B; rewrite !has_crossing_iff in A, B.
    all: clear - A B F; destruct i; unpack; cbn [holds meaning yes no] in *; tauto.
  Qed.
End Words.

Definition word_lack P p (ranking : list quadruple) := lack (map (fun x => has_crossing P p (as_atom x)) ranking).
Definition is_ranking (P : problem) (ranking : list quadruple) :=
  forallb (fun '(a, b, c, d) => distinct (size P) [a; b; c; d]) ranking.

Lemma greatest_leads P p ranking s : is_symmetry P s = true -> is_ranking P ranking = true ->
  (word_lack P p ranking <= word_lack P (fun v => p (image s v)) ranking)%nat -> leads P p (comparisons_of ranking s).
Proof.
  intros S R L. apply unsettled_leads; [constructor|]. apply lack_leads. rewrite !map_map. cbn [fst snd].
  apply (Nat.le_trans _ _ _ L), Nat.eq_le_incl. unfold word_lack. f_equal. apply map_ext_in.
  intros [[[a b] c] d] D%(all_in R). apply eq_iff_eq_true. cbn [as_atom moved_by]. rewrite !has_crossing_atom.
  now apply renamed_crosses.
Qed.

Lemma mirror_word P p ranking : word_lack P (fun v => mirror (p v)) ranking = word_lack P p ranking.
Proof.
  unfold word_lack. f_equal. apply map_ext. intros [[[a b] c] d]. apply eq_iff_eq_true. cbn [as_atom].
  rewrite !has_crossing_atom. unfold crosses. now rewrite mirror_cross.
Qed.
