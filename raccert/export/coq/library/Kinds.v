(* The four kinds as two switches: whether each graph is free of crossings, and whether crossings are square. *)
Require Export Geometry.

Definition drawing (plane square : bool) V Gs p := straight_line V (concat Gs) p /\
  (plane = true -> forall E, In E Gs -> crossing_free E p) /\ (square = true -> right_angled (concat Gs) p).
Definition curved (plane square : bool) V Cs p := polyline V (concat Cs) p /\
  (plane = true -> forall C, In C Cs -> curves_crossing_free C p) /\ (square = true -> curves_right_angled (concat Cs) p).

Lemma pieces_cross p C c i d j : has C c i -> has C d j -> cross (piece p c i) (piece p d j) -> curves_cross p c d.
Proof. intros [_ I] [_ J] X. exists i, j. unfold has. cbn [In]. tauto. Qed.

Lemma as_planar_drawing V E p : planar_drawing V E p <-> drawing true true V [E] p.
Proof.
  unfold planar_drawing, drawing. cbn [concat In]. rewrite app_nil_r. split; [intros [S F]|intros (S & F & _); auto].
  split; [exact S|split]; [now intros _ G [<-|[]]|]. intros _ e f A B X. now destruct (F e f).
Qed.
Lemma as_rac_drawing V E p : rac_drawing V E p <-> drawing false true V [E] p.
Proof. unfold rac_drawing, drawing. cbn [concat]. rewrite app_nil_r. intuition discriminate. Qed.
Lemma as_simultaneous_drawing V Gs p : simultaneous_drawing V Gs p <-> drawing true false V Gs p.
Proof. unfold simultaneous_drawing, drawing. intuition discriminate. Qed.
Lemma as_simultaneous_rac_drawing V Gs p : simultaneous_rac_drawing V Gs p <-> drawing true true V Gs p.
Proof. unfold simultaneous_rac_drawing, simultaneous_drawing, drawing. intuition. Qed.

Lemma as_planar_polyline V C p : planar_polyline V C p <-> curved true true V [C] p.
Proof.
  unfold planar_polyline, curved. cbn [concat In]. rewrite app_nil_r. split; [intros [S F]|intros (S & F & _); auto].
  split; [exact S|split]; [now intros _ G [<-|[]]|]. intros _ c i d j A B X.
  destruct (F c d); [apply A|apply B|exact (pieces_cross _ _ _ _ _ _ A B X)].
Qed.
Lemma as_rac_polyline V C p : rac_polyline V C p <-> curved false true V [C] p.
Proof. unfold rac_polyline, curved. cbn [concat]. rewrite app_nil_r. intuition discriminate. Qed.
Lemma as_simultaneous_polyline V Cs p : simultaneous_polyline V Cs p <-> curved true false V Cs p.
Proof. unfold simultaneous_polyline, curved. intuition discriminate. Qed.
Lemma as_simultaneous_rac_polyline V Cs p : simultaneous_rac_polyline V Cs p <-> curved true true V Cs p.
Proof. unfold simultaneous_rac_polyline, simultaneous_polyline, curved. intuition. Qed.

Lemma has_straight C e : In (straight e) C -> has C (straight e) 0.
Proof. now split. Qed.

Lemma straight_cross p e f : curves_cross p (straight e) (straight f) <-> cross (line p e) (line p f).
Proof.
  split; [intros (i & j & [_ ->%Nat.le_0_r] & [_ ->%Nat.le_0_r] & X); exact X|].
  apply (pieces_cross p [straight e; straight f] (straight e) 0 (straight f) 0); apply has_straight; auto with datatypes.
Qed.

Definition among (Gs : list (list edge)) (Cs : list (list curve)) :=
  forall E, In E Gs -> exists C, In C Cs /\ forall e, In e E -> In (straight e) C.

Lemma among_concat Gs Cs e : among Gs Cs -> In e (concat Gs) -> In (straight e) (concat Cs).
Proof. intros A (E & (C & ? & ?)%A & ?)%in_concat. apply in_concat. eauto. Qed.

Lemma among_straight Gs : among Gs (straight_curves Gs).
Proof. intros E I. exists (map straight E). split; [|intros e]; now apply in_map. Qed.

(* The straight edges of a drawing with bends are a straight-line drawing. *)
Theorem straight_part plane square V Gs Cs p : among Gs Cs -> curved plane square V Cs p -> drawing plane square V Gs p.
Proof.
  intros A ((Apart & Clear & _) & Plane & Square). pose proof (fun e I => has_straight _ _ (among_concat _ _ e A I)) as H.
  repeat split; [exact Apart|..].
  - intros v e I E O. destruct (Clear v _ _ I (H _ E) O) as [[? _]|[? _]]; auto.
  - intros T E (C & I & K)%A e f ? ?. rewrite <- straight_cross. apply (Plane T C); auto.
  - intros T e f E F. exact (Square T _ _ _ _ (H _ E) (H _ F)).
Qed.
