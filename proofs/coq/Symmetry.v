(** The symmetries carry the inductive step from one slice to others. *)
From Theta5 Require Export Gauge.

Section Symmetry.
  Context {Order : order} {Gauge : gauge} (family : kind).

  (** A map of the plane that keeps lengths, takes cones to cones and keeps Φ. *)
  Section Motion.
    Variables (motion : point -> point) (new_rule : ties -> ties) (old_cone new_slice : Z -> Z).
    Hypothesis is_linear : forall p q, offset (motion p) (motion q) = motion (offset p q).
    Hypothesis keeps_norm : forall v, norm (motion v) = norm v.
    Hypothesis keeps_height : forall i v, height i (motion v) = height (old_cone i) v.
    Hypothesis keeps_cones :
      forall rule i v, inside (new_rule rule) i (motion v) <-> inside rule (old_cone i) v.
    Hypothesis moves_slices : forall rule r a b, weights rule a b ->
      slice (new_rule rule) (new_slice r) (motion (blend r a b)) /\
      Phi (new_rule rule) (motion (blend r a b)) = Phi rule (blend r a b).

    Let moved (G : view) :=
      View (vertices G) (edges G) (new_rule (rule G)) (fun p => motion (place G p)).

    Lemma gap_moved G p q : gap (moved G) p q = motion (gap G p q).
    Proof. apply is_linear. Qed.

    Lemma moved_has_nearest G : has_nearest family G -> has_nearest family (moved G).
    Proof.
      intros Nearest i p q P Q. rewrite gap_moved. intros Inside%keeps_cones.
      destruct (Nearest _ p q P Q Inside) as (v & V & Also & Edge & Least).
      exists v. unfold is_nearest. rewrite gap_moved, keeps_norm.
      split; [assumption|]. split; [apply keeps_cones, Also|]. split; [assumption|].
      intros z Z. rewrite gap_moved. intros Cone%keeps_cones. specialize (Least z Z Cone).
      unfold remoteness in *. destruct family; rewrite ?keeps_height, ?keeps_norm; assumption.
    Qed.

    Lemma cost_moved G p q : cost (moved G) p q = cost G p q.
    Proof.
      unfold cost. rewrite gap_moved.
      destruct (within_circle (rule G) (gap G p q)) as [-> | (r & _ & a & b & Weights & ->)].
      - rewrite <- (offset_self origin), <- is_linear, !offset_self, !Phi_origin. reflexivity.
      - apply moves_slices, Weights.
    Qed.

    Lemma settled_by_motion r : settled family (new_slice r) -> settled family r.
    Proof.
      intros Settled G u w Nearest U W (a & b & Weights & Blend) IH.
      unfold joined. rewrite <- cost_moved.
      apply (Settled (moved G)); auto using moved_has_nearest.
      - rewrite gap_moved, Blend. apply moves_slices, Weights.
      - intros p q. unfold joined. rewrite !cost_moved. apply IH.
    Qed.
  End Motion.

  Lemma settled_by_rotation r :
    (forall r, level (r + 72) = level r) -> settled family (r + 72) -> settled family r.
  Proof.
    intros Keeps.
    apply (settled_by_motion (rotate (2 * angle)) (fun rule => rule) (fun i => i - 1)%Z
      (fun r => r + 72)%Z).
    - intros. by_coordinates.
    - intros. unfold norm. rewrite dot_rotate. reflexivity.
    - intros i v. unfold height. replace (2 * i)%Z with (2 * (i - 1) + 2)%Z by ring.
      rewrite corner_rotated. apply dot_rotate.
    - intros rule i v. unfold inside.
      replace (2 * i - 1)%Z with (2 * (i - 1) - 1 + 2)%Z by ring.
      replace (2 * i + 1)%Z with (2 * (i - 1) + 1 + 2)%Z by ring.
      rewrite !(corner_rotated _ 2). unfold between, past. rewrite !cw_rotate. reflexivity.
    - intros rule s a b Weights. replace (rotate _ _) with (blend (s + 72) a b).
      + split; [exists a, b; auto|]. rewrite !Phi_blend, (Z.add_shuffle0 s 72), !Keeps; auto.
      + unfold blend. rewrite (Z.add_shuffle0 s 72), !(ray_rotated _ 2). by_coordinates.
  Qed.

  Lemma settled_by_reflection r :
    (forall r, level (- r) = level r) -> settled family (- (r + 1)) -> settled family r.
  Proof.
    intros Keeps. apply (settled_by_motion mirror other Z.opp (fun r => - (r + 1))%Z).
    - intros. by_coordinates.
    - intros. unfold norm. f_equal. by_coordinates.
    - intros i v. unfold height. rewrite Z.mul_opp_r, corner_mirrored. by_coordinates.
    - intros rule i v. unfold inside.
      replace (2 * - i - 1)%Z with (- (2 * i + 1))%Z by ring.
      replace (2 * - i + 1)%Z with (- (2 * i - 1))%Z by ring.
      rewrite !corner_mirrored. destruct rule; unfold between, past, other; coordinates; lra.
    - intros rule s a b Weights.
      assert (Swapped : weights (other rule) b a) by (destruct rule; simpl in *; lra).
      assert (Next : (- (s + 1) + 1 = - s)%Z) by ring.
      replace (mirror _) with (blend (- (s + 1)) b a).
      + split; [exists b, a; auto|]. rewrite !Phi_blend, Next, !Keeps by assumption. ring.
      + unfold blend. rewrite Next, !ray_mirrored. by_coordinates.
  Qed.

  Lemma settled_by_exchange r :
    (forall r, level (r + half) = level r) -> settled family (r + half) -> settled family r.
  Proof.
    intros Keeps Settled G u w Nearest U W Slice IH.
    assert (Same : cost G w u = cost G u w).
    { destruct Slice as (a & b & Weights & Blend). unfold cost, gap in *.
      rewrite offset_back, Blend, blend_opposite, !Phi_blend, (Z.add_shuffle0 r half), !Keeps; auto.
      }
    apply reach_back. rewrite <- Same. apply Settled; try assumption.
    - unfold gap. rewrite offset_back. apply slice_opposite, Slice.
    - unfold closer_are_joined. rewrite Same. exact IH.
  Qed.

  (** The slices that a symmetry takes to known ones in a few steps, if it keeps Φ. *)
  Fixpoint spread (keeps : bool) (image : Z -> Z) (steps : nat) (known : Z -> bool) (r : Z) :
    bool :=
    known r ||| match steps with O => false | S steps => keeps &&&
      spread keeps image steps known (image r) end.

  Lemma spread_sound keeps image steps known :
    (keeps = true -> forall r, settled family (image r) -> settled family r) ->
    (forall r, known r = true -> settled family r) ->
    forall r, spread keeps image steps known r = true -> settled family r.
  Proof.
    intros Carries Known. induction steps; intros r [Here|Later]%either; auto; [discriminate|].
    split_checks. auto.
  Qed.
End Symmetry.
