(* Decides whether curves with rational corners are a drawing, by trying all pairs. *)
Require Export Rational Kinds.

Definition qcurve : Type := edge * list qpoint.
Definition table : Type := list (vertex * qpoint).
Definition position (T : table) v : qpoint :=
  match find (fun row => String.eqb (fst row) v) T with Some row => snd row | None => (0, 0)%Q end.
Definition qcorner T (c : qcurve) i := nth i (position T (fst (fst c)) :: snd c) (position T (snd (fst c))).

Lemma placed_position T v : placed T v = rational (position T v). Proof. reflexivity. Qed.
Lemma real_corner T c i : corner (placed T) (bent c) i = rational (qcorner T c i).
Proof. exact (map_nth rational (position T (fst (fst c)) :: snd c) (position T (snd (fst c))) i). Qed.
Lemma bend_count c : length (bends (bent c)) = length (snd c). Proof. apply map_length. Qed.
Lemma bent_ends c : ends (bent c) = fst c. Proof. now destruct c as [[] ?]. Qed.

Definition qcurve_eq_dec (c d : qcurve) : {c = d} + {c <> d}.
Proof. decide equality; [apply list_eq_dec, qpoint_eq_dec|decide equality; apply string_dec]. Defined.
Definition same_curve c d := decided (qcurve_eq_dec c d).

Record part := Part { whole : qcurve; place : nat; stretch : qsegment }.
Definition part_of T c i := Part c i (qcorner T c i, qcorner T c (S i)).
Definition parts T (C : list qcurve) := flat_map (fun c => map (part_of T c) (seq 0 (S (length (snd c))))) C.

Lemma real_piece T c i : piece (placed T) (bent c) i = real (stretch (part_of T c i)).
Proof. unfold piece. now rewrite !real_corner. Qed.

Lemma in_parts T C x : In x (parts T C) <-> exists c i, In c C /\ (i <= length (snd c))%nat /\ x = part_of T c i.
Proof.
  unfold parts. rewrite in_flat_map. split.
  - intros (c & I & (i & <- & J%in_seq)%in_map_iff). exists c, i. repeat split; [exact I|lia].
  - intros (c & i & I & J & ->). exists c. split; [exact I|]. apply in_map, in_seq. lia.
Qed.

Lemma has_part T C c i : has (map bent C) c i -> exists d, c = bent d /\ In (part_of T d i) (parts T C).
Proof.
  intros [(d & <- & I)%in_map_iff J]. exists d. split; [reflexivity|]. apply in_parts. rewrite bend_count in J. eauto.
Qed.

Definition all_pairs {A B} (test : A -> B -> bool) xs ys := forallb (fun x => forallb (test x) ys) xs.
Lemma pair_in {A B} {test : A -> B -> bool} {xs ys x y} : all_pairs test xs ys = true -> In x xs -> In y ys -> test x y = true.
Proof. intros T X. apply (all_in (all_in T _ X)). Qed.

Definition where_crossing (test : part -> part -> bool) (ps : list part) :=
  all_pairs (fun x y => if is_crossing (stretch x) (stretch y) then test x y else true) ps ps.

Lemma at_pieces {T C test c i d j} : where_crossing test (parts T C) = true ->
  has (map bent C) c i -> has (map bent C) d j -> cross (piece (placed T) c i) (piece (placed T) d j) ->
  exists c' d', c = bent c' /\ d = bent d' /\ test (part_of T c' i) (part_of T d' j) = true.
Proof.
  intros W (c' & -> & I)%(has_part T) (d' & -> & J)%(has_part T). rewrite !real_piece, <- crossing_iff. intros X.
  pose proof (pair_in W I J) as H. cbv beta in H. rewrite X in H. eauto.
Qed.

Lemma at_curves {T C test c d} : where_crossing test (parts T C) = true ->
  In c (map bent C) -> In d (map bent C) -> curves_cross (placed T) c d ->
  exists x y, c = bent (whole x) /\ d = bent (whole y) /\ test x y = true.
Proof.
  intros W I J (i & j & [_ K] & [_ L] & X). destruct (at_pieces W (conj I K) (conj J L) X) as (c' & d' & H).
  now exists (part_of T c' i), (part_of T d' j).
Qed.

Definition is_end (v : vertex) (x : part) :=
  String.eqb v (fst (fst (whole x))) &&& (place x =? 0)%nat
  ||| String.eqb v (snd (fst (whole x))) &&& (place x =? length (snd (whole x)))%nat.

Definition is_polyline V T C := let ps := parts T C in let spots := map (fun v => (v, position T v)) V in
  all_pairs (fun u v => if same_point (snd u) (snd v) then String.eqb (fst u) (fst v) else true) spots spots
  && all_pairs (fun v x => if is_on (snd v) (stretch x) then is_end (fst v) x else true) spots ps
  && all_pairs (fun x y => match place x with O => true | S i => if is_on (fst (stretch x)) (stretch y)
       then same_curve (whole x) (whole y) && ((place y =? i) || (place y =? S i))%nat else true end) ps ps
  && all_pairs (fun x y => overlap_free (stretch x) (stretch y)
       ||| same_curve (whole x) (whole y) && (place x =? place y)%nat) ps ps
  && forallb (fun c => where_crossing (fun _ _ => false) (parts T [c])) C.

Lemma never_crossing T C : where_crossing (fun _ _ => false) (parts T C) = true ->
  curves_crossing_free (map bent C) (placed T).
Proof. intros W c d I J X. now destruct (at_curves W I J X) as (? & ? & _ & _ & ?). Qed.

Lemma is_polyline_sound V T C : is_polyline V T C = true -> polyline V (map bent C) (placed T).
Proof.
  intros [[[[Apart Clear]%andb_prop Touch]%andb_prop Overlap]%andb_prop Self]%andb_prop.
  pose proof (in_map (fun v => (v, position T v)) V) as Spot. split; [|split; [|split; [|split]]].
  - intros u v I%Spot J%Spot E%(same_point_iff (position T u) (position T v)). pose proof (pair_in Apart I J) as H. cbn [fst snd] in H.
    rewrite E in H. now apply String.eqb_eq.
  - intros v c i I%Spot (d & -> & J)%(has_part T). rewrite real_piece, placed_position, <- on_iff, bend_count. intros O.
    pose proof (pair_in Clear I J) as H. cbn [fst snd] in H. rewrite O in H. unfold is_end in H.
    now rewrite or_iff, !and_iff, !String.eqb_eq, !Nat.eqb_eq in H.
  - intros c i d j (c' & -> & I)%(has_part T) (d' & -> & J)%(has_part T). rewrite real_piece, real_corner, <- on_iff.
    intros O. pose proof (pair_in Touch I J) as H. cbn [place part_of stretch whole fst] in H, O. rewrite O in H.
    apply andb_prop in H as [->%decided_true H]. now rewrite orb_true_iff, !Nat.eqb_eq in H.
  - intros c i d j x y (c' & -> & I)%(has_part T) (d' & -> & J)%(has_part T). rewrite !real_piece. intros A B D E.
    destruct (orb_prop _ _ (pair_in Overlap I J)) as [F|[F%decided_true G%Nat.eqb_eq]%andb_prop].
    + left. exact (overlap_free_sound _ _ _ _ F A B D E).
    + right. cbn in F. now subst.
  - intros c (d & <- & I%(all_in Self))%in_map_iff. apply (never_crossing _ _ I); now left.
Qed.

Definition is_curved (plane square : bool) V T (Cs : list (list qcurve)) := is_polyline V T (concat Cs)
  && (negb plane ||| forallb (fun C => where_crossing (fun _ _ => false) (parts T C)) Cs)
  && (negb square ||| where_crossing (fun x y => is_square (stretch x) (stretch y)) (parts T (concat Cs))).

Theorem is_curved_sound plane square V T Cs :
  is_curved plane square V T Cs = true -> curved plane square V (map (map bent) Cs) (placed T).
Proof.
  intros [[L Plane]%andb_prop Square]%andb_prop. unfold curved. rewrite <- concat_map.
  split; [now apply is_polyline_sound|split]; intros ->.
  - intros C (D & <- & I)%in_map_iff. now apply never_crossing, (all_in Plane).
  - intros c i d j I J X. destruct (at_pieces Square I J X) as (c' & d' & -> & -> & H). rewrite !real_piece.
    now apply square_iff.
Qed.
