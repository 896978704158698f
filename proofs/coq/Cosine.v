(** Checks what the exported data says of 2cos(π/k): an equation, and some intervals around it. *)
From Theta5 Require Export Polynomial Angle.

(** sin(nα)/sin α and sin((n+1)α)/sin α, as polynomials in 2cos α. *)
Fixpoint sines (n : nat) : polynomial * polynomial :=
  match n with
  | O => ([], [1%bigZ])
  | S n => let (this, next) := sines n in (next, poly_add (0%bigZ :: next) (poly_opp this))
  end.

Definition chebyshev (n : nat) : polynomial := fst (sines n).

Lemma chebyshev_0 x : eval (chebyshev 0) x = 0.
Proof. reflexivity. Qed.

Lemma chebyshev_1 x : eval (chebyshev 1) x = 1.
Proof. cbn [chebyshev sines fst eval]. rewrite real_1. ring. Qed.

Lemma chebyshev_step n x :
  eval (chebyshev (S (S n))) x = x * eval (chebyshev (S n)) x - eval (chebyshev n) x.
Proof.
  unfold chebyshev. cbn [sines]. destruct (sines n). cbn [fst].
  rewrite eval_add, eval_opp. cbn [eval]. rewrite real_0. ring.
Qed.

Lemma chebyshev_sin n a : eval (chebyshev n) (2 * cos a) * sin a = sin (INR n * a).
Proof.
  induction n as [[|[|n]] IH] using lt_wf_ind.
  - rewrite chebyshev_0, !Rmult_0_l, sin_0. reflexivity.
  - rewrite chebyshev_1, !Rmult_1_l. reflexivity.
  - rewrite chebyshev_step, Rmult_minus_distr_r, Rmult_assoc, !IH by lia.
    replace (INR (S (S n)) * a) with (INR (S n) * a + a) by (rewrite !S_INR; ring).
    replace (INR n * a) with (INR (S n) * a - a) by (rewrite S_INR; ring).
    rewrite sin_plus, sin_minus. ring.
Qed.

(** The identity of Christoffel and Darboux, of which only the sign matters here. *)
Lemma chebyshev_difference x y n :
  (forall j, (1 <= j <= S n)%nat -> 0 < eval (chebyshev j) x /\ 0 < eval (chebyshev j) y) ->
  exists factor, 0 < factor /\
    eval (chebyshev (S (S n))) x * eval (chebyshev (S n)) y
    - eval (chebyshev (S n)) x * eval (chebyshev (S (S n))) y = (x - y) * factor.
Proof.
  induction n as [|n IH]; intros Positive.
  - exists 1. rewrite !chebyshev_step, !chebyshev_1, !chebyshev_0. lra.
  - destruct IH as (factor & Factor & Difference); [intros; apply Positive; lia|].
    exists (factor + eval (chebyshev (S (S n))) x * eval (chebyshev (S (S n))) y).
    destruct (Positive (S (S n))); [lia|]. rewrite !(chebyshev_step (S n)). split; [nra | lra].
Qed.

Section Cosine.
  Context {Order : order}.

  Definition generator : R := 2 * cos angle.

  Definition last_chebyshev : polynomial := chebyshev (Z.to_nat k).

  Lemma generator_is_root : eval last_chebyshev generator = 0.
  Proof.
    pose proof (chebyshev_sin (Z.to_nat k) angle) as Sine. pose proof at_least_three.
    pose proof sin_positive.
    rewrite INR_IZR_INZ, Z2Nat.id, half_turn, sin_PI in Sine by lia.
    unfold last_chebyshev, generator. nra.
  Qed.

  (** Where the earlier polynomials are positive, the last one changes sign at the
      generator only. *)
  Lemma side_of_generator x :
    (forall j, (1 <= j < Z.to_nat k)%nat -> 0 < eval (chebyshev j) x) ->
    (0 < eval last_chebyshev x -> generator <= x) /\ (eval last_chebyshev x < 0 -> x <= generator).
  Proof.
    intros Positive. pose proof at_least_three.
    assert (There : forall j, (1 <= j < Z.to_nat k)%nat -> 0 < eval (chebyshev j) generator).
    { intros j Bounds.
      assert (Sine : 0 < sin (IZR (Z.of_nat j) * angle)) by (apply sin_multiple_positive; lia).
      rewrite <- INR_IZR_INZ, <- chebyshev_sin in Sine. pose proof sin_positive. unfold generator.
      nra. }
    pose proof generator_is_root as Root. unfold last_chebyshev in *.
    destruct (Z.to_nat k) as [|[|n]] eqn:Count; try lia.
    destruct (chebyshev_difference x generator n) as (factor & Factor & Difference).
    { intros j Bounds. split; [apply Positive | apply There]; lia. }
    rewrite Root in Difference. specialize (There (S n) ltac:(lia)). split; nra.
  Qed.

  (** At top/bottom, the earlier polynomials are positive, and so is [last]. *)
  Definition signs_at (top bottom : bigZ) (last : polynomial) : bool :=
    above_zero top &&& above_zero bottom &&&
    forallb (positive_on [Interval top top bottom])
      (last :: map chebyshev (seq 1 (Z.to_nat k - 1))).

  Lemma signs_at_sound top bottom last : signs_at top bottom last = true ->
    exists x, 0 < real bottom /\ real top = x * real bottom /\ 0 < eval last x /\
      forall j, (1 <= j < Z.to_nat k)%nat -> 0 < eval (chebyshev j) x.
  Proof.
    unfold signs_at.
    intros [[Top%above_zero_sound Bottom%above_zero_sound]%andb_prop All]%andb_prop.
    set (x := real top / real bottom).
    assert (X : real top = x * real bottom) by (unfold x; field; lra).
    assert (Encloses : Forall (encloses x) [Interval top top bottom]).
    { constructor; [|constructor]. unfold encloses. simpl. nra. }
    exists x. repeat split; try assumption; intros;
      apply (positive_on_sound _ _ _ Encloses), (all_sound _ _ _ All); [left; reflexivity|].
    right. apply in_map, in_seq. lia.
  Qed.

  Definition check_interval (i : interval) : bool :=
    signs_at (low i) (scale i) (poly_opp last_chebyshev) &&&
      signs_at (high i) (scale i) last_chebyshev.

  Lemma check_interval_sound i : check_interval i = true -> encloses generator i.
  Proof.
    intros [Low%signs_at_sound High%signs_at_sound]%andb_prop.
    destruct Low as (x & Scale & X & Below & Low%side_of_generator).
    destruct High as (y & _ & Y & Above & High%side_of_generator).
    rewrite eval_opp in Below. assert (x <= generator <= y) by lra.
    pose proof cos_positive. unfold encloses, generator in *. nra.
  Qed.

  (** The modulus times the cofactor is the last polynomial, and the cofactor is not zero. *)
  Definition check_field (modulus cofactor : polynomial) (intervals : list interval) : bool :=
    forallb check_interval intervals &&& positive_on intervals cofactor &&&
    vanishes (poly_add (poly_mul [] modulus cofactor) (poly_opp last_chebyshev)).

  Lemma check_field_sound modulus cofactor intervals :
    check_field modulus cofactor intervals = true ->
    eval modulus generator = 0 /\ Forall (encloses generator) intervals.
  Proof.
    intros [[Intervals Cofactor]%andb_prop Product%(vanishes_sound _ generator)]%andb_prop.
    assert (Encloses : Forall (encloses generator) intervals).
    { apply Forall_forall. eauto using check_interval_sound, all_sound. }
    split; [|assumption]. apply (positive_on_sound _ _ _ Encloses) in Cofactor.
    rewrite eval_add, eval_opp, eval_mul, generator_is_root in Product by reflexivity. nra.
  Qed.
End Cosine.
