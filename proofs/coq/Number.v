(** Exact arithmetic in Q(cos(π/k)). Each operation comes with its meaning in the real numbers. *)
From Coq Require Export QArith_base.
From Theta5 Require Export Cosine.
Open Scope R_scope.

Class field {Order : order} := {
  modulus : polynomial;
  cofactor : polynomial;
  intervals : list interval;
  field_is_checked : check_field modulus cofactor intervals = true;
}.

(** A polynomial in 2cos(π/k) over a denominator. As in Coq's reals, x/0 is 0. *)
Record number := Num { top : polynomial; bottom : bigZ }.

Section Number.
  Context {Order : order} {Field : field}.

  Definition value (x : number) : R := eval (top x) generator / real (bottom x).

  Definition fraction (a b : bigZ) : number := Num [a] b.
  Definition of_Z (a : Z) : number := fraction (BigZ.of_Z a) 1.
  Definition of_Q (q : Q) : number := fraction (BigZ.of_Z (Qnum q)) (BigZ.of_Z (QDen q)).
  Definition zero : number := Num [] 1.
  Definition neg (x : number) : number := Num (poly_opp (top x)) (bottom x).

  Definition times (x y : number) : number :=
    Num (poly_mul modulus (top x) (top y)) (bottom x * bottom y).

  Definition plus (x y : number) : number :=
    if (bottom x =? bottom y)%bigZ then Num (poly_add (top x) (top y)) (bottom x)
    else if (bottom x =? 0)%bigZ then y
    else if (bottom y =? 0)%bigZ then x
    else Num (poly_add (poly_scale (bottom y) (top x)) (poly_scale (bottom x) (top y)))
             (bottom x * bottom y).

  Definition minus (x y : number) : number := plus x (neg y).

  Lemma modulus_is_zero : eval modulus generator = 0.
  Proof. apply (check_field_sound _ _ _ field_is_checked). Qed.

  Lemma value_fraction a b : value (fraction a b) = real a / real b.
  Proof. unfold value, Rdiv. simpl. ring. Qed.

  Lemma value_of_Z a : value (of_Z a) = IZR a.
  Proof. unfold of_Z. rewrite value_fraction, real_of_Z, real_1. field. Qed.

  Lemma value_of_Q q : value (of_Q q) = Q2R q.
  Proof. unfold of_Q. rewrite value_fraction, !real_of_Z. reflexivity. Qed.

  Lemma value_zero : value zero = 0.
  Proof. apply Rmult_0_l. Qed.

  Lemma value_neg x : value (neg x) = - value x.
  Proof. unfold value, Rdiv. cbn [neg top bottom]. rewrite eval_opp. ring. Qed.

  Lemma value_times x y : value (times x y) = value x * value y.
  Proof.
    unfold value, Rdiv. cbn [times top bottom].
    rewrite eval_mul, real_mul, Rinv_mult by apply modulus_is_zero. ring.
  Qed.

  Lemma value_plus x y : value (plus x y) = value x + value y.
  Proof.
    unfold plus, value.
    pose proof (real_eqb (bottom x) (bottom y)) as Same.
    pose proof (real_eqb (bottom x) 0) as X. pose proof (real_eqb (bottom y) 0) as Y.
    rewrite real_0 in X, Y.
    destruct (bottom x =? bottom y)%bigZ; [cbn [top bottom]; rewrite eval_add, Same; lra|].
    destruct (bottom x =? 0)%bigZ; [unfold Rdiv; rewrite X, Rinv_0; ring|].
    destruct (bottom y =? 0)%bigZ; [unfold Rdiv; rewrite Y, Rinv_0; ring|].
    cbn [top bottom]. autorewrite with reals. field. auto.
  Qed.

  Lemma value_minus x y : value (minus x y) = value x - value y.
  Proof. unfold minus. rewrite value_plus, value_neg. reflexivity. Qed.

  (** These tests may fail to say yes, and never say it wrongly. *)
  Definition is_zero (x : number) : bool := vanishes (top x).
  Definition is_positive (x : number) : bool :=
    above_zero (bottom x) &&& positive_on intervals (top x).
  Definition is_nonneg (x : number) : bool := is_zero x ||| is_positive x.
  Definition at_most (x y : number) : bool := is_nonneg (minus y x).

  Lemma is_zero_sound x : is_zero x = true -> value x = 0.
  Proof. intros Zero. unfold value. rewrite (vanishes_sound _ _ Zero). apply Rmult_0_l. Qed.

  Lemma is_positive_sound x : is_positive x = true -> 0 < value x.
  Proof.
    intros [Bottom%above_zero_sound Top]%andb_prop. apply Rdiv_lt_0_compat; [|assumption].
    revert Top. apply positive_on_sound, (check_field_sound _ _ _ field_is_checked).
  Qed.

  Lemma is_nonneg_sound x : is_nonneg x = true -> 0 <= value x.
  Proof. intros [?%is_zero_sound | ?%is_positive_sound]%either; lra. Qed.

  Lemma at_most_sound x y : at_most x y = true -> value x <= value y.
  Proof. intros Nonneg%is_nonneg_sound. rewrite value_minus in Nonneg. lra. Qed.

  (** Shorter than the modulus. Only then does [is_zero] recognise every zero. *)
  Definition reduced (x : number) : number := times x (of_Z 1).

  Lemma value_reduced x : value (reduced x) = value x.
  Proof. unfold reduced. rewrite value_times, value_of_Z. ring. Qed.

  (** sin(nπ/k)/sin(π/k). *)
  Definition sine (n : nat) : number := reduced (Num (chebyshev n) 1).

  (** cos(nπ/k). *)
  Definition cosine (n : nat) : number :=
    minus (sine (S n)) (times (Num [0; 1]%bigZ 2) (sine n)).

  Lemma value_sine n : value (sine n) = sin (INR n * angle) / sin angle.
  Proof.
    unfold sine. rewrite value_reduced, <- chebyshev_sin. unfold value, generator.
    cbn [top bottom]. rewrite real_1. pose proof sin_positive. field. lra.
  Qed.

  Lemma value_cosine n : value (cosine n) = cos (INR n * angle).
  Proof.
    unfold cosine.
    rewrite value_minus, value_times, !value_sine, S_INR, Rmult_plus_distr_r, Rmult_1_l, sin_plus.
    unfold value, generator. cbn [top bottom eval]. rewrite real_0, real_1. change (real 2) with 2.
    pose proof sin_positive. field. lra.
  Qed.
End Number.

Global Hint Rewrite @value_fraction @value_of_Z @value_of_Q @value_zero @value_neg @value_times
  @value_plus @value_minus @value_sine @value_cosine : values.

Declare Scope number_scope.
Delimit Scope number_scope with number.
Bind Scope number_scope with number.
Infix "+" := plus : number_scope.
Infix "-" := minus : number_scope.
Infix "*" := times : number_scope.
Notation "- x" := (neg x) : number_scope.

(** Turns each test that has passed into what it says of real numbers. *)
Ltac interpret :=
  cbv beta in *; split_checks;
  repeat match goal with
  | H : is_zero _ = true |- _ => apply is_zero_sound in H
  | H : is_positive _ = true |- _ => apply is_positive_sound in H
  | H : is_nonneg _ = true |- _ => apply is_nonneg_sound in H
  | H : at_most _ _ = true |- _ => apply at_most_sound in H
  end;
  autorewrite with values in *.
