(* At most so many of some statements hold: the sequential counter of Sinz (CP 2005), and pigeons. *)
From Coq Require Import Arith List Lia Bool.
Require Import Clauses.
Import ListNotations.

Inductive count_axiom := Limit (most : nat) | Carry (i j : nat) | Grow (i j : nat).

Section Counter.
  Context {atom : Type}.
  (* `counted m j` says that more than j of the first m statements hold. *)
  Variables (counted : nat -> nat -> atom) (statements : list atom) (is_limit : nat -> bool).

  Definition count_excludes x : option (list (literal atom)) := match x with
    | Limit most => provided (is_limit most) (Some [(counted (length statements) most, true)])
    | Carry i j => Some [(counted i j, true); (counted (S i) j, false)]
    | Grow i j => match nth_error statements i with
      | Some s => Some ((s, true) :: (counted (S i) j, false) :: match j with O => [] | S k => [(counted i k, true)] end)
      | None => None
      end
    end.

  Variable test : atom -> bool.
  Definition tally m := length (filter test (firstn m statements)).

  Lemma tally_step i : tally (S i) = tally i + match nth_error statements i with Some s => Nat.b2n (test s) | None => 0 end.
  Proof.
    unfold tally. revert i. induction statements as [|s later IH]; intros [|i]; try reflexivity.
    - cbn. now destruct (test s).
    - rewrite !firstn_cons. cbn [filter nth_error]. destruct (test s); cbn [length]; now rewrite IH.
  Qed.

  Theorem counter_sound (holds : literal atom -> Prop) x ls :
    (forall m j, holds (counted m j, true) -> j < tally m) -> (forall m j, holds (counted m j, false) -> ~ j < tally m) ->
    (forall s, In s statements -> holds (s, true) -> test s = true) ->
    (forall most, is_limit most = true -> length (filter test statements) <= most) ->
    count_excludes x = Some ls -> ~ Forall holds ls.
  Proof.
    intros Yes No Test Most. destruct x as [most|i j|i j]; cbn [count_excludes].
    - intros [L%Most [= <-]]%provided_some F%Forall_inv%Yes. unfold tally in F. rewrite firstn_all in F. lia.
    - intros [= <-] [A%Yes B%Forall_inv%No]%Forall_cons_iff. rewrite tally_step in B. lia.
    - destruct (nth_error statements i) as [s|] eqn:E; [|discriminate].
      intros [= <-] [A [B%No C]%Forall_cons_iff]%Forall_cons_iff.
      rewrite tally_step, E, (Test s (nth_error_In _ _ E) A) in B. cbn in B.
      destruct j; [|apply Forall_inv, Yes in C]; lia.
  Qed.
End Counter.

Fixpoint all_differ {A} (same : A -> A -> bool) (l : list A) :=
  match l with [] => true | x :: later => negb (existsb (same x) later) && all_differ same later end.

Lemma pigeons {A B} (same : A -> A -> bool) (test : A -> bool) (sits : A -> B -> Prop) l :
  (forall x y hole, sits x hole -> sits y hole -> same x y = true) -> all_differ same l = true ->
  forall holes, (forall x, In x l -> test x = true -> exists hole, In hole holes /\ sits x hole) ->
  length (filter test l) <= length holes.
Proof.
  intros Alone. induction l as [|x later IH]; cbn; [lia|]. intros [D%negb_true_iff Ds]%andb_prop holes H.
  destruct (test x) eqn:T; [|auto]. destruct (H x) as (hole & (front & back & ->)%in_split & S); auto.
  assert (L : length (filter test later) <= length (front ++ back)); [|rewrite app_length in *; cbn; lia].
  apply (IH Ds). intros y Y U. destruct (H y) as (other & [<-|I]%in_elt_inv & S'); eauto.
  rewrite (proj2 (existsb_exists _ _)) in D; [discriminate|eauto].
Qed.
