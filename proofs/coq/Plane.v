(** Vectors in the real plane. *)
From Theta5 Require Export Lists Statement.

Definition origin : point := (0, 0).
Definition offset (p q : point) : point := (dx p q, dy p q).
Definition opposite (v : point) : point := (- fst v, - snd v).
Definition mirror (v : point) : point := (- fst v, snd v).
Definition heading (a : R) : point := (sin a, cos a).
Definition dot (v w : point) : R := fst v * fst w + snd v * snd w.
Definition norm (v : point) : R := sqrt (dot v v).

(** a·v + b·w. *)
Definition mix (a : R) (v : point) (b : R) (w : point) : point :=
  (a * fst v + b * fst w, a * snd v + b * snd w).

(** Positive when v is clockwise from d. *)
Definition cw (d v : point) : R := fst v * snd d - snd v * fst d.

(** Clockwise. *)
Definition rotate (a : R) (v : point) : point :=
  (fst v * cos a + snd v * sin a, snd v * cos a - fst v * sin a).

Ltac coordinates :=
  unfold origin, offset, opposite, mirror, heading, dot, mix, cw, rotate, dx, dy in *;
  cbn [fst snd] in *.

(** Proves an identity between vectors or numbers that holds coordinate by coordinate. *)
Ltac by_coordinates := try apply injective_projections; coordinates; ring.

Lemma is_origin v : {v = origin} + {v <> origin}.
Proof.
  destruct v as [x y], (Req_EM_T x 0), (Req_EM_T y 0); [left | right ..]; unfold origin; congruence.
Qed.

Lemma offset_origin p q : offset p q = origin -> p = q.
Proof. intros [= X Y]. apply injective_projections; coordinates; lra. Qed.

Lemma offset_self p : offset p p = origin.
Proof. by_coordinates. Qed.

Lemma offset_back p q : offset q p = opposite (offset p q).
Proof. by_coordinates. Qed.

Lemma dot_origin f : dot f origin = 0.
Proof. by_coordinates. Qed.

Lemma dot_mix f a v b w : dot f (mix a v b w) = a * dot f v + b * dot f w.
Proof. by_coordinates. Qed.

Lemma cw_mix d a v b w : cw d (mix a v b w) = a * cw d v + b * cw d w.
Proof. by_coordinates. Qed.

Lemma cw_swap d v : cw d v = - cw v d.
Proof. by_coordinates. Qed.

Lemma cw_self d : cw d d = 0.
Proof. by_coordinates. Qed.

Lemma cw_opposite d v : cw (opposite d) v = - cw d v.
Proof. by_coordinates. Qed.

Lemma cw_headings a b : cw (heading a) (heading b) = sin (b - a).
Proof. rewrite sin_minus. by_coordinates. Qed.

Lemma rotate_heading a b : rotate a (heading b) = heading (b + a).
Proof. unfold heading. rewrite sin_plus, cos_plus. by_coordinates. Qed.

Lemma squares a : sin a * sin a + cos a * cos a = 1.
Proof. exact (sin2_cos2 a). Qed.

Lemma dot_rotate a v w : dot (rotate a v) (rotate a w) = dot v w.
Proof. rewrite <- (Rmult_1_r (dot v w)), <- (squares a). by_coordinates. Qed.

Lemma cw_rotate a v w : cw (rotate a v) (rotate a w) = cw v w.
Proof. rewrite <- (Rmult_1_r (cw v w)), <- (squares a). by_coordinates. Qed.

Lemma dot_self v : 0 <= dot v v.
Proof. coordinates. nra. Qed.

Lemma norm_nonneg v : 0 <= norm v.
Proof. apply sqrt_pos. Qed.

Lemma norm_squared v : norm v * norm v = dot v v.
Proof. apply sqrt_sqrt, dot_self. Qed.

Lemma norm_origin : norm origin = 0.
Proof. unfold norm. rewrite dot_origin. apply sqrt_0. Qed.

Lemma norm_positive v : v <> origin -> 0 < norm v.
Proof.
  intros Differs. apply sqrt_lt_R0. destruct (dot_self v) as [|Zero]; [assumption|].
  contradict Differs. apply injective_projections; coordinates; nra.
Qed.

Lemma by_squares x y : 0 <= y -> x * x <= y * y -> x <= y.
Proof. nra. Qed.

Lemma norm_at_most v x : 0 <= x -> dot v v <= x * x -> norm v <= x.
Proof. rewrite <- norm_squared. apply by_squares. Qed.

Lemma at_most_norm v x t : 0 <= t -> x * x <= t * t * dot v v -> x <= t * norm v.
Proof.
  rewrite <- norm_squared. pose proof (norm_nonneg v). intros. apply by_squares; [nra | lra].
Qed.

Lemma cauchy_schwarz v w : dot v w <= norm v * norm w.
Proof.
  apply at_most_norm; [apply norm_nonneg|]. rewrite norm_squared.
  pose proof (Rle_0_sqr (cw v w)). unfold Rsqr in *. coordinates. lra.
Qed.

Lemma norm_convex a v b w : 0 <= a -> 0 <= b -> norm (mix a v b w) <= a * norm v + b * norm w.
Proof.
  intros A B. pose proof (norm_nonneg v). pose proof (norm_nonneg w).
  apply norm_at_most; [nra|].
  replace (dot _ _) with (a * a * dot v v + 2 * (a * b) * dot v w + b * b * dot w w)
    by by_coordinates.
  rewrite <- !norm_squared. pose proof (cauchy_schwarz v w). pose proof (Rmult_le_pos a b A B). nra.
Qed.

Lemma distance_back p q : distance p q = distance q p.
Proof. unfold distance. f_equal. by_coordinates. Qed.
