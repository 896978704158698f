(** The 72k rays. They end on the regular 2k-gon in the unit circle, 36 to a side. *)
From Theta5 Require Export Plane Angle.

Section Rays.
  Context {Order : order}.

  Definition half : Z := 36 * k.
  Definition whole : Z := 72 * k.

  Definition corner (n : Z) : point := heading (IZR n * angle).

  Definition on_side (n : Z) (t : R) : point := mix (1 - t) (corner n) t (corner (n + 1)).

  Definition ray (r : Z) : point := on_side (r / 36) (IZR (r mod 36) / 36).

  Lemma turn_sizes : (half = 36 * k /\ whole = 72 * k /\ 3 <= k)%Z.
  Proof. auto using at_least_three. Qed.

  Lemma mod_whole r : (0 <= r mod whole < whole)%Z.
  Proof. apply Z.mod_pos_bound. pose proof turn_sizes. lia. Qed.

  Lemma side_of r : exists n j, (r = 36 * n + j /\ 0 <= j < 36)%Z.
  Proof.
    exists (r / 36)%Z, (r mod 36)%Z. split; [apply Z.div_mod | apply Z.mod_pos_bound]; lia.
  Qed.

  Lemma ray_on_side n j : (0 <= j <= 36)%Z -> ray (36 * n + j) = on_side n (IZR j / 36).
  Proof.
    intros Bounds. unfold ray. destruct (Z.eq_dec j 36) as [->|].
    - rewrite <- (Z.div_unique _ 36 (n + 1) 0), <- (Z.mod_unique _ 36 (n + 1) 0) by lia.
      unfold on_side, mix. f_equal; field.
    - rewrite <- (Z.div_unique _ 36 n j), <- (Z.mod_unique _ 36 n j) by lia. reflexivity.
  Qed.

  Lemma ray_corner n : ray (36 * n) = corner n.
  Proof.
    rewrite <- (Z.add_0_r (36 * n)), ray_on_side by lia.
    apply injective_projections; simpl; field.
  Qed.

  Lemma corner_rotated n m : corner (n + m) = rotate (IZR m * angle) (corner n).
  Proof. unfold corner. rewrite rotate_heading, plus_IZR. f_equal. ring. Qed.

  Lemma corner_mirrored n : corner (- n) = mirror (corner n).
  Proof.
    unfold corner, heading. rewrite opp_IZR, Ropp_mult_distr_l_reverse, sin_neg, cos_neg.
    reflexivity.
  Qed.

  Lemma ray_rotated r m : ray (r + 36 * m) = rotate (IZR m * angle) (ray r).
  Proof.
    destruct (side_of r) as (n & j & -> & Bounds).
    replace (36 * n + j + 36 * m)%Z with (36 * (n + m) + j)%Z by ring.
    rewrite !ray_on_side by lia. unfold on_side.
    replace (n + m + 1)%Z with (n + 1 + m)%Z by ring.
    rewrite (corner_rotated n m), (corner_rotated (n + 1) m). by_coordinates.
  Qed.

  Lemma ray_mirrored r : ray (- r) = mirror (ray r).
  Proof.
    destruct (side_of r) as (n & j & -> & Bounds).
    replace (- (36 * n + j))%Z with (36 * (- (n + 1)) + (36 - j))%Z by ring.
    rewrite !ray_on_side by lia. unfold on_side.
    replace (- (n + 1) + 1)%Z with (- n)%Z by ring.
    rewrite !corner_mirrored, minus_IZR. coordinates. f_equal; field.
  Qed.

  Lemma ray_opposite r : ray (r + half) = opposite (ray r).
  Proof.
    unfold half. rewrite ray_rotated, half_turn. unfold rotate. rewrite sin_PI, cos_PI.
    by_coordinates.
  Qed.

  Lemma ray_periodic r n : ray (r + n * whole) = ray r.
  Proof.
    assert (Once : forall r, ray (r + whole) = ray r).
    { intros s. replace (s + whole)%Z with (s + half + half)%Z by (unfold half, whole; ring).
      rewrite !ray_opposite. by_coordinates. }
    induction n as [|n IH|n IH] using Z.peano_ind.
    - f_equal. ring.
    - rewrite <- IH, <- (Once (r + n * whole)%Z). f_equal. ring.
    - rewrite <- IH, <- Once. f_equal. unfold Z.pred. ring.
  Qed.

  Lemma ray_mod r : ray (r mod whole) = ray r.
  Proof.
    pose proof turn_sizes. rewrite <- (ray_periodic r (- (r / whole))), Z.mod_eq by lia. f_equal.
    ring.
  Qed.

  Lemma cw_on_sides n m s t :
    cw (on_side n s) (on_side (n + m) t) =
      ((1 - s) * (1 - t) + s * t) * sin (IZR m * angle)
      + (1 - s) * t * sin (IZR (m + 1) * angle) + s * (1 - t) * sin (IZR (m - 1) * angle).
  Proof.
    assert (Corners :
      forall a b d, (d = b - a)%Z -> cw (corner a) (corner b) = sin (IZR d * angle)).
    { intros a b d ->. unfold corner. rewrite cw_headings, minus_IZR. f_equal. ring. }
    unfold on_side. rewrite cw_swap, cw_mix, !(cw_swap (mix _ _ _ _)), !cw_mix.
    rewrite (Corners n (n + m)%Z m), (Corners n (n + m + 1)%Z (m + 1)%Z),
      (Corners (n + 1)%Z (n + m)%Z (m - 1)%Z), (Corners (n + 1)%Z (n + m + 1)%Z m) by ring.
    ring.
  Qed.

  (** Rays are numbered clockwise. *)
  Lemma rays_in_order r r' : (r < r' < r + half)%Z -> 0 < cw (ray r) (ray r').
  Proof.
    destruct (side_of r) as (n & i & -> & I), (side_of r') as (n' & j & -> & J).
    replace n' with (n + (n' - n))%Z by ring. generalize (n' - n)%Z. intros m Near.
    unfold half in Near.
    rewrite !ray_on_side, cw_on_sides by lia.
    assert (S : 0 <= IZR i / 36 < 1) by (destruct I as [?%IZR_le ?%IZR_lt]; lra).
    assert (T : 0 <= IZR j / 36 < 1) by (destruct J as [?%IZR_le ?%IZR_lt]; lra).
    pose proof sin_positive as Sine.
    assert (Cases : (m = 0 /\ i < j \/ 0 < m < k \/ m = k /\ j < i)%Z) by lia.
    destruct Cases as [[-> Less%IZR_lt] | [Middle | [-> Less%IZR_lt]]].
    - simpl Z.add. simpl Z.sub. replace (-1 * angle) with (- angle) by ring.
      rewrite Rmult_0_l, Rmult_1_l, sin_0, sin_neg. nra.
    - pose proof (sin_multiple_positive m Middle).
      observe (sin_multiple_nonneg (m + 1)).
      observe (sin_multiple_nonneg (m - 1)).
      repeat apply Rplus_lt_le_0_compat; [apply Rmult_lt_0_compat | apply Rmult_le_pos ..]; nra.
    - rewrite plus_IZR, minus_IZR, Rmult_minus_distr_r with (r1 := angle), (Rmult_plus_distr_r _ 1),
        half_turn, Rmult_1_l, sin_plus, sin_minus, sin_PI, cos_PI.
      nra.
  Qed.

  Lemma rays_weakly_in_order r r' : (r <= r' <= r + half)%Z -> 0 <= cw (ray r) (ray r').
  Proof.
    intros Near. assert (Cases : (r' = r \/ r' = r + half \/ r < r' < r + half)%Z) by lia.
    destruct Cases as [-> | [-> | Between]].
    - rewrite cw_self. lra.
    - rewrite ray_opposite, cw_swap, cw_opposite, cw_self. lra.
    - apply Rlt_le, rays_in_order, Between.
  Qed.
End Rays.
