(* The theorems that Main.v applies to a drawing. *)
Require Export Limits.

Definition accepts plane square V T Cs demands := is_curved plane square V T Cs && forallb (is_met V T Cs) demands.

Theorem with_bends plane square V T Cs demands : accepts plane square V T Cs demands = true ->
  curved plane square V (map (map bent) Cs) (placed T) /\ all_met V (map (map bent) Cs) (placed T) demands.
Proof.
  intros [C M]%andb_prop. split; [now apply is_curved_sound|]. apply Forall_forall. intros demand I.
  now apply is_met_sound, (all_in M).
Qed.

Definition unbent (Gs : list (list edge)) : list (list qcurve) := map (map (fun e => (e, []))) Gs.

Theorem with_straight_lines plane square V T Gs demands : accepts plane square V T (unbent Gs) demands = true ->
  drawing plane square V Gs (placed T) /\ all_met V (straight_curves Gs) (placed T) demands.
Proof.
  intros H%with_bends. replace (map _ (unbent Gs)) with (straight_curves Gs) in H.
  - destruct H as [C M]. split; [exact (straight_part _ _ _ _ _ _ (among_straight _) C)|exact M].
  - unfold unbent. rewrite map_map. apply map_ext. intros E. now rewrite map_map.
Qed.

Definition accepts_sheets V T U E F demands :=
  accepts true true V T (unbent [E]) demands && accepts true true V U (unbent [F]) demands &&
  all_pairs (fun u v => eqb (equal (snd u) (snd v)) (String.eqb (fst u) (fst v)))
    (map (fun v => (v, snd (position T v))) V) (map (fun v => (v, snd (position U v))) V).

Theorem on_two_sheets V T U E F demands : accepts_sheets V T U E F demands = true ->
  matched_drawing V E F (placed T) (placed U) /\
  all_met V (straight_curves [E]) (placed T) demands /\ all_met V (straight_curves [F]) (placed U) demands.
Proof.
  intros [[[A%as_planar_drawing M]%with_straight_lines [B%as_planar_drawing N]%with_straight_lines]%andb_prop L]%andb_prop.
  split; [|now split]. split; [exact A|split; [exact B|]]. intros u v I J.
  pose proof (eqb_prop _ _ (pair_in L (in_map _ _ _ I) (in_map _ _ _ J))) as H. cbn [fst snd] in H.
  rewrite <- String.eqb_eq, <- H. symmetry. apply equal_iff.
Qed.
