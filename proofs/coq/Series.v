(** Polynomials in ε, and what is true of them once ε is small enough. *)
From Theta5 Require Export Number.

Definition eventually (P : R -> Prop) : Prop :=
  exists range, 0 < range /\ forall e, 0 < e < range -> P e.

Lemma always (P : R -> Prop) : (forall e, P e) -> eventually P.
Proof. exists 1. split; [lra | auto]. Qed.

Lemma at_some (P : R -> Prop) : eventually P -> exists e, P e.
Proof. intros (range & Positive & All). exists (range / 2). apply All. lra. Qed.

(** To prove Q eventually, one may assume anything else that holds eventually. *)
Lemma given {P Q : R -> Prop} : eventually P -> eventually (fun e => P e -> Q e) -> eventually Q.
Proof.
  intros (a & A & First) (b & B & Second). exists (Rmin a b). split; [now apply Rmin_glb_lt|].
  intros e Small. pose proof (Rmin_l a b). pose proof (Rmin_r a b). apply Second, First; lra.
Qed.

Lemma for_each {A} (l : list A) (P : A -> R -> Prop) :
  (forall a, In a l -> eventually (P a)) -> eventually (fun e => forall a, In a l -> P a e).
Proof.
  induction l as [|b l IH]; intros Each; [now apply always|].
  apply (given (Each b (in_eq _ _))), (given (IH (fun a A => Each a (in_cons _ _ _ A)))), always.
  intros e Later First a [<-|]; auto.
Qed.

(** From the constant coefficient up. *)
Definition series := list number.

Section Series.
  Context {Order : order} {Field : field}.

  Fixpoint at_ (e : R) (s : series) : R :=
    match s with [] => 0 | a :: s => value a + e * at_ e s end.

  Fixpoint added (s t : series) : series :=
    match s, t with
    | [], _ => t
    | _, [] => s
    | a :: s, b :: t => (a + b)%number :: added s t
    end.

  Definition scaled (a : number) (s : series) : series := map (times a) s.
  Definition less (s t : series) : series := added s (map neg t).
  Definition limit (s : series) : number := hd zero s.

  Fixpoint product (s t : series) : series :=
    match s with
    | [] => []
    | [a] => scaled a t
    | a :: s => added (scaled a t) (zero :: product s t)
    end.

  Lemma at_added e s t : at_ e (added s t) = at_ e s + at_ e t.
  Proof.
    revert t. induction s as [|a s IH]; intros [|b t]; cbn [at_ added]; rewrite ?IH, ?value_plus;
      ring.
  Qed.

  Lemma at_scaled e a s : at_ e (scaled a s) = value a * at_ e s.
  Proof. unfold scaled. induction s; cbn [at_ map]; rewrite ?IHs, ?value_times; ring. Qed.

  Lemma at_less e s t : at_ e (less s t) = at_ e s - at_ e t.
  Proof.
    unfold less, Rminus. rewrite at_added. f_equal.
    induction t; cbn [at_ map]; rewrite ?IHt, ?value_neg; ring.
  Qed.

  Lemma at_product e s t : at_ e (product s t) = at_ e s * at_ e t.
  Proof.
    induction s as [|a s IH]; [simpl; ring|]. cbn [product]. destruct s.
    - rewrite at_scaled. simpl. ring.
    - rewrite at_added, at_scaled. cbn [at_] in *. rewrite IH, value_zero. ring.
  Qed.

  Lemma value_limit s : value (limit s) = at_ 0 s.
  Proof. destruct s; simpl; rewrite ?value_zero; ring. Qed.

  Lemma at_bounded s : exists most, 0 < most /\ forall e, 0 < e < 1 -> - most < at_ e s < most.
  Proof.
    induction s as [|a s (most & Positive & IH)]; [exists 1; simpl; split; intros; lra|].
    exists (value a * value a + 1 + most). pose proof (Rle_0_sqr (value a - 1)).
    pose proof (Rle_0_sqr (value a + 1)). unfold Rsqr in *. split; [nra|].
    intros e Small. specialize (IH e Small).
    assert (- most < e * at_ e s < most) by nra. cbn [at_]. nra.
  Qed.

  Lemma at_near s room : 0 < room -> eventually (fun e => - room < at_ e s - at_ 0 s < room).
  Proof.
    intros Room. destruct s as [|a s]; [apply always; simpl; intros; lra|].
    destruct (at_bounded s) as (most & Most & Bounded). exists (room / (most + room)).
    assert (Range : room / (most + room) * (most + room) = room) by (field; lra).
    generalize dependent (room / (most + room)). intros range Range.
    assert (0 < range < 1) by nra. split; [lra|]. intros e Small.
    specialize (Bounded e ltac:(lra)). assert (e * most < room) by nra. cbn [at_]. nra.
  Qed.

  (** Its first coefficient that is not zero is positive. With none, the answer is [level]. *)
  Fixpoint leads (level : bool) (s : series) : bool :=
    match s with [] => level | a :: s => is_positive a ||| (is_zero a &&& leads level s) end.

  Lemma leads_sound level s :
    leads level s = true -> eventually (fun e => if level then 0 <= at_ e s else 0 < at_ e s).
  Proof.
    induction s as [|a s IH]; [simpl; intros ->; apply always; intros; lra|].
    intros [Positive%is_positive_sound | [Zero%is_zero_sound Later%IH]%andb_prop]%either.
    - apply (given (at_near (a :: s) _ Positive)), always. simpl. destruct level; intros; lra.
    - destruct Later as (range & Range & Later). exists range. split; [assumption|].
      intros e Small. specialize (Later e Small). simpl. destruct level; nra.
  Qed.

  Definition above (s t : series) : bool := leads false (less s t).
  Definition at_least (s t : series) : bool := leads true (less s t).

  Lemma above_sound {s t} : above s t = true -> eventually (fun e => at_ e t < at_ e s).
  Proof. intros Leads%leads_sound. apply (given Leads), always. intros e. rewrite at_less. lra. Qed.

  Lemma at_least_sound {s t} : at_least s t = true -> eventually (fun e => at_ e t <= at_ e s).
  Proof. intros Leads%leads_sound. apply (given Leads), always. intros e. rewrite at_less. lra. Qed.
End Series.

Global Hint Rewrite @at_added @at_scaled @at_less @at_product @value_limit : values.
