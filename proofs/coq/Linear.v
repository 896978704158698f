(** Vectors and linear functions with exact entries, and sums of them over the named points.

    The entries use coordinates (X, y) with x = X·sin(π/k), in which every ray lies in the field. *)
From Theta5 Require Export Sectors Number.

Record duo := Duo { for_x : number; for_y : number }.

(** u is 0 and w is 1. *)
Definition name := nat.
Bind Scope nat_scope with name.

(** A linear function of the vector from one named point to another. *)
Inductive part := Part (from to : name) (function : duo).

Definition form := list part.

Section Linear.
  Context {Order : order} {Field : field}.

  Definition as_vector (v : duo) : point := (value (for_x v) * sin angle, value (for_y v)).
  Definition as_function (f : duo) : point := (value (for_x f) / sin angle, value (for_y f)).

  Definition apply (f v : duo) : number := for_x f * for_x v + for_y f * for_y v.
  Definition scaled (a : number) (f : duo) : duo := Duo (a * for_x f) (a * for_y f).
  Definition added (f g : duo) : duo := Duo (for_x f + for_x g) (for_y f + for_y g).
  Definition negated (f : duo) : duo := Duo (- for_x f) (- for_y f).

  (** sin²(π/k) = (4 − c²)/4, where c is the generator. *)
  Definition squared_sine : number := reduced (Num [4; 0; -1]%bigZ 4).

  Definition dot_with (v : duo) : duo := Duo (squared_sine * for_x v) (for_y v).
  Definition inner (v w : duo) : number := apply (dot_with v) w.
  Definition clockwise (v : duo) : duo := Duo (for_y v) (- for_x v).

  Ltac by_entries :=
    pose proof sin_positive; try apply injective_projections;
    unfold as_vector, as_function, apply, scaled, added, negated, dot_with, clockwise; coordinates;
    cbn [for_x for_y]; autorewrite with values.

  Lemma value_squared_sine : value squared_sine = sin angle * sin angle.
  Proof.
    unfold squared_sine. rewrite value_reduced. unfold value, generator. cbn [top bottom eval].
    change (real 4) with 4. change (real (-1)) with (-1). rewrite real_0.
    pose proof (squares angle). lra.
  Qed.

  Lemma value_apply f v : value (apply f v) = dot (as_function f) (as_vector v).
  Proof. by_entries. field. lra. Qed.

  Lemma dot_scaled a f v : dot (as_function (scaled a f)) v = value a * dot (as_function f) v.
  Proof. by_entries. lra. Qed.

  Lemma dot_added f g v :
    dot (as_function (added f g)) v = dot (as_function f) v + dot (as_function g) v.
  Proof. by_entries. lra. Qed.

  Lemma dot_negated f v : dot (as_function (negated f)) v = - dot (as_function f) v.
  Proof. by_entries. lra. Qed.

  Lemma dot_with_vector v : as_function (dot_with v) = as_vector v.
  Proof. by_entries; rewrite ?value_squared_sine; field; lra. Qed.

  Lemma value_inner v w : value (inner v w) = dot (as_vector v) (as_vector w).
  Proof. unfold inner. rewrite value_apply, dot_with_vector. reflexivity. Qed.

  Lemma dot_clockwise d v : dot (as_function (clockwise d)) v = cw (as_vector d) v / sin angle.
  Proof. by_entries. field. lra. Qed.

  (** The function projects on a vector no longer than 1. *)
  Definition is_tangent (f : duo) : bool :=
    at_most (for_x f * for_x f + squared_sine * (for_y f * for_y f)) squared_sine.

  Lemma is_tangent_sound f v : is_tangent f = true -> dot (as_function f) v <= norm v.
  Proof.
    unfold is_tangent. intros Short. interpret. rewrite value_squared_sine in Short.
    pose proof (cauchy_schwarz (as_function f) v). pose proof (norm_nonneg v).
    enough (norm (as_function f) <= 1) by nra. apply norm_at_most; [lra|].
    by_entries. apply Rmult_le_reg_r with (sin angle * sin angle); [nra|].
    eapply Rle_trans; [right | rewrite !Rmult_1_l; exact Short]. field. lra.
  Qed.

  Definition corner_entries (n : Z) : duo := Duo (sine (Z.to_nat n)) (cosine (Z.to_nat n)).

  (** For r from 0 up. *)
  Definition ray_entries (r : Z) : duo :=
    let weight j := fraction (BigZ.of_Z j) 36 in
    added (scaled (weight (36 - r mod 36)%Z) (corner_entries (r / 36)))
          (scaled (weight (r mod 36)%Z) (corner_entries (r / 36 + 1))).

  Lemma ray_entries_sound r : (0 <= r)%Z -> as_vector (ray_entries r) = ray r.
  Proof.
    intros Nonneg. pose proof (Z.div_pos r 36 Nonneg eq_refl).
    unfold ray_entries, corner_entries, ray, on_side, corner.
    by_entries; rewrite !real_of_Z, !INR_IZR_INZ, !Z2Nat.id, minus_IZR by lia;
      change (real 36) with 36; field; lra.
  Qed.

  (** Computes all rays once, and then looks them up. *)
  Definition ray_table : Z -> duo :=
    let table := map ray_entries (range 0 whole) in
    fun r => nth (Z.to_nat (r mod whole)) table (Duo zero zero).

  Lemma ray_table_sound r : as_vector (ray_table r) = ray r.
  Proof.
    pose proof turn_sizes. pose proof (mod_whole r) as Bounds.
    rewrite <- ray_mod, <- ray_entries_sound by lia. f_equal.
    apply nth_error_nth, map_nth_error. rewrite <- (Z.sub_0_r (r mod whole)) at 1.
    apply range_nth, Bounds.
  Qed.

  Definition scaled_form (a : number) : form -> form :=
    map (fun '(Part p q f) => Part p q (scaled a f)).

  Definition negated_form : form -> form := map (fun '(Part p q f) => Part q p f).

  (** A form is written out as one linear function for each point. *)
  Fixpoint add_at (n : name) (f : duo) (row : list duo) : list duo :=
    match n, row with
    | O, [] => [f]
    | O, g :: row => added g f :: row
    | S n, [] => Duo zero zero :: add_at n f []
    | S n, g :: row => g :: add_at n f row
    end.

  Definition written_out : form -> list duo :=
    fold_right (fun '(Part p q f) row => add_at q f (add_at p (negated f) row)) [].

  Definition cancels (l : form) : bool :=
    forallb (fun f => is_zero (for_x f) &&& is_zero (for_y f)) (written_out l).

  Section Positions.
    Variable position : name -> point.

    Fixpoint total (l : form) : R :=
      match l with
      | [] => 0
      | Part p q f :: l => dot (as_function f) (offset (position p) (position q)) + total l
      end.

    Lemma total_app l m : total (l ++ m) = total l + total m.
    Proof. induction l as [|[] l IH]; cbn [total app]; lra. Qed.

    Lemma total_scaled a l : total (scaled_form a l) = value a * total l.
    Proof.
      unfold scaled_form.
      induction l as [|[] l IH]; cbn [total map]; rewrite ?IH, ?dot_scaled; ring.
    Qed.

    Lemma total_negated l : total (negated_form l) = - total l.
    Proof.
      unfold negated_form. induction l as [|[] l IH]; cbn [total map]; rewrite ?IH; by_coordinates.
    Qed.

    Fixpoint row_total (from : name) (row : list duo) : R :=
      match row with
      | [] => 0
      | f :: row => dot (as_function f) (position from) + row_total (S from) row
      end.

    Lemma row_total_add n f from row :
      row_total from (add_at n f row) =
        row_total from row + dot (as_function f) (position (n + from)%nat).
    Proof.
      revert from row. induction n as [|n IH]; intros from [|g row]; cbn [add_at row_total];
        rewrite ?IH, ?dot_added, ?Nat.add_succ_comm; cbn [row_total Nat.add]; try lra.
      by_entries. lra.
    Qed.

    Lemma cancels_sound l : cancels l = true -> total l = 0.
    Proof.
      replace (total l) with (row_total 0%nat (written_out l)).
      - unfold cancels. generalize 0%nat. induction (written_out l) as [|f row IH]; [reflexivity|].
        cbn [forallb row_total]. intros from Zero. split_checks. rewrite IH by assumption.
        interpret. by_entries. unfold Rdiv. nra.
      - unfold written_out. induction l as [|[] l IH]; [reflexivity|]. cbn [fold_right total].
        rewrite !row_total_add, IH, !Nat.add_0_r, dot_negated. by_coordinates.
    Qed.
  End Positions.
End Linear.

Global Hint Rewrite @value_apply @value_inner @ray_table_sound : values.
Global Hint Rewrite @total_app @total_scaled @total_negated : totals.
