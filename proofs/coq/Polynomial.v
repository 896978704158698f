(** Polynomials with integer coefficients, and their signs on an interval. *)
From Bignums Require Export BigZ.
From Theta5 Require Export Lists.

Definition real (a : bigZ) : R := IZR (BigZ.to_Z a).

Lemma real_add a b : real (a + b) = real a + real b.
Proof. unfold real. rewrite BigZ.spec_add. apply plus_IZR. Qed.

Lemma real_mul a b : real (a * b) = real a * real b.
Proof. unfold real. rewrite BigZ.spec_mul. apply mult_IZR. Qed.

Lemma real_opp a : real (- a) = - real a.
Proof. unfold real. rewrite BigZ.spec_opp. apply opp_IZR. Qed.

Lemma real_of_Z a : real (BigZ.of_Z a) = IZR a.
Proof. unfold real. rewrite BigZ.spec_of_Z. reflexivity. Qed.

Lemma real_0 : real 0 = 0.
Proof. reflexivity. Qed.

Lemma real_1 : real 1 = 1.
Proof. reflexivity. Qed.

Global Hint Rewrite real_add real_mul real_opp real_of_Z real_0 real_1 : reals.

Lemma real_eqb a b : if (a =? b)%bigZ then real a = real b else real a <> real b.
Proof.
  unfold real. rewrite BigZ.spec_eqb. destruct (Z.eqb_spec (BigZ.to_Z a) (BigZ.to_Z b)).
  - congruence.
  - intros Same%eq_IZR. contradiction.
Qed.

Definition above_zero (a : bigZ) : bool := (0 <? a)%bigZ.

Lemma above_zero_spec a : if above_zero a then 0 < real a else real a <= 0.
Proof.
  unfold above_zero, real. rewrite BigZ.spec_ltb. change (BigZ.to_Z 0) with 0%Z.
  destruct (Z.ltb_spec 0 (BigZ.to_Z a)); auto using IZR_lt, IZR_le.
Qed.

Lemma above_zero_sound a : above_zero a = true -> 0 < real a.
Proof. intros Above. pose proof (above_zero_spec a) as Spec. rewrite Above in Spec. exact Spec. Qed.

(** From the constant coefficient up. *)
Definition polynomial := list bigZ.

Fixpoint eval (p : polynomial) (x : R) : R :=
  match p with [] => 0 | a :: p => real a + x * eval p x end.

Fixpoint poly_add (p q : polynomial) : polynomial :=
  match p, q with
  | [], _ => q
  | _, [] => p
  | a :: p, b :: q => (a + b)%bigZ :: poly_add p q
  end.

Definition poly_scale (a : bigZ) (p : polynomial) : polynomial := map (BigZ.mul a) p.
Definition poly_opp (p : polynomial) : polynomial := map BigZ.opp p.

Lemma eval_add p q x : eval (poly_add p q) x = eval p x + eval q x.
Proof.
  revert q. induction p as [|a p IH]; intros [|b q]; cbn [eval poly_add]; rewrite ?IH, ?real_add;
    ring.
Qed.

Lemma eval_scale a p x : eval (poly_scale a p) x = real a * eval p x.
Proof.
  unfold poly_scale. induction p as [|b p IH]; cbn [eval map]; rewrite ?IH, ?real_mul; ring.
Qed.

Lemma eval_opp p x : eval (poly_opp p) x = - eval p x.
Proof. unfold poly_opp. induction p as [|b p IH]; cbn [eval map]; rewrite ?IH, ?real_opp; ring. Qed.

Global Hint Rewrite eval_add eval_scale eval_opp : reals.

(** Drops the leading zeros. *)
Fixpoint trim (p : polynomial) : polynomial :=
  match p with
  | [] => []
  | a :: p => match trim p with
              | [] => if (a =? 0)%bigZ then [] else [a]
              | rest => a :: rest
              end
  end.

Lemma eval_trim p x : eval (trim p) x = eval p x.
Proof.
  induction p as [|a p IH]; [reflexivity|]. cbn [trim eval]. rewrite <- IH.
  destruct (trim p); [|reflexivity].
  pose proof (real_eqb a 0) as Zero. destruct (a =? 0)%bigZ; [|reflexivity].
  rewrite Zero, real_0. simpl. ring.
Qed.

Definition vanishes (p : polynomial) : bool := match trim p with [] => true | _ => false end.

Lemma vanishes_sound p x : vanishes p = true -> eval p x = 0.
Proof. unfold vanishes. rewrite <- eval_trim. destruct (trim p); easy. Qed.

(** Takes away the multiple of a monic modulus that cancels the term of its degree. *)
Definition reduce (modulus p : polynomial) : polynomial :=
  match nth_error p (pred (length modulus)) with
  | Some leading => trim (poly_add p (poly_scale (- leading) modulus))
  | None => p
  end.

(** With an empty modulus, this is the plain product. *)
Fixpoint poly_mul (modulus p q : polynomial) : polynomial :=
  match p with
  | [] => []
  | [a] => poly_scale a q
  | a :: p => poly_add (poly_scale a q) (reduce modulus (0%bigZ :: poly_mul modulus p q))
  end.

Lemma eval_mul modulus p q x :
  eval modulus x = 0 -> eval (poly_mul modulus p q) x = eval p x * eval q x.
Proof.
  intros Root. assert (Reduce : forall p, eval (reduce modulus p) x = eval p x).
  { intros s. unfold reduce. destruct nth_error; [|reflexivity].
    rewrite eval_trim, eval_add, eval_scale, Root. ring. }
  induction p as [|a p IH]; [simpl; ring|]. cbn [poly_mul]. destruct p.
  - rewrite eval_scale. simpl. ring.
  - rewrite eval_add, eval_scale, Reduce. cbn [eval] in *. rewrite IH, real_0. ring.
Qed.

(** The numbers from low/scale to high/scale. *)
Record interval := Interval { low : bigZ; high : bigZ; scale : bigZ }.

Definition encloses (x : R) (i : interval) : Prop :=
  0 <= x /\ 0 < real (scale i) /\ real (low i) <= x * real (scale i) <= real (high i).

(** A fraction that is at most p throughout the interval, by Horner's rule. *)
Fixpoint least (i : interval) (p : polynomial) : bigZ * bigZ :=
  match p with
  | [] => (0, 1)
  | a :: p =>
    let (top, bottom) := least i p in
    let bottom := bottom * scale i in
    (a * bottom + top * (if above_zero top then low i else high i), bottom)
  end%bigZ.

Lemma least_sound x i p : encloses x i ->
  0 < real (snd (least i p)) /\ real (fst (least i p)) <= eval p x * real (snd (least i p)).
Proof.
  intros (Nonneg & Scale & Bounds). induction p as [|a p IH]; cbn [least eval].
  - cbn [fst snd]. autorewrite with reals. lra.
  - destruct (least i p) as [top bottom]. cbn [fst snd] in *. autorewrite with reals. split; [nra|].
    pose proof (Rmult_le_pos x (real (scale i)) ltac:(lra) ltac:(lra)).
    pose proof (above_zero_spec top). destruct (above_zero top); nra.
Qed.

(** Tries narrower and narrower intervals, until one settles the sign. *)
Fixpoint positive_on (intervals : list interval) (p : polynomial) : bool :=
  match intervals with
  | [] => false
  | i :: narrower =>
    above_zero (fst (least i p)) |||
    (above_zero (- fst (least i (poly_opp p))) &&& positive_on narrower p)
  end.

Lemma positive_on_sound x intervals p :
  Forall (encloses x) intervals -> positive_on intervals p = true -> 0 < eval p x.
Proof.
  induction 1 as [|i narrower Encloses _ IH]; [discriminate|].
  intros [Above%above_zero_sound | Later]%either; [|split_checks; auto].
  pose proof (least_sound x i p Encloses). nra.
Qed.
