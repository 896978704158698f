(** The angle π/k: half a cone of a graph with k cones. *)
From Theta5 Require Export Lists.

Class order := { k : Z; order_is_checked : (3 <=? k)%Z = true }.

Section Angle.
  Context {Order : order}.

  Definition angle : R := PI / IZR k.

  Lemma at_least_three : (3 <= k)%Z.
  Proof. apply Z.leb_le, order_is_checked. Qed.

  Lemma half_turn : IZR k * angle = PI.
  Proof. pose proof (IZR_le _ _ at_least_three). unfold angle. field. lra. Qed.

  Lemma angle_positive : 0 < angle.
  Proof.
    pose proof (IZR_le _ _ at_least_three). pose proof half_turn. pose proof PI_RGT_0. nra.
  Qed.

  Lemma sin_multiple_positive n : (0 < n < k)%Z -> 0 < sin (IZR n * angle).
  Proof.
    intros [Above%IZR_lt Below%IZR_lt]. pose proof angle_positive. pose proof half_turn.
    apply sin_gt_0; nra.
  Qed.

  Lemma sin_multiple_nonneg n : (0 <= n <= k)%Z -> 0 <= sin (IZR n * angle).
  Proof.
    intros [Above%IZR_le Below%IZR_le]. pose proof angle_positive. pose proof half_turn.
    apply sin_ge_0; nra.
  Qed.

  Lemma sin_positive : 0 < sin angle.
  Proof.
    rewrite <- (Rmult_1_l angle). apply sin_multiple_positive. pose proof at_least_three. lia.
  Qed.

  Lemma cos_positive : 0 < cos angle.
  Proof.
    pose proof (IZR_le _ _ at_least_three). pose proof angle_positive. pose proof half_turn.
    apply cos_gt_0; nra.
  Qed.
End Angle.
