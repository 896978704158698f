(** Searching lists, and induction over a finite set. *)
From Coq Require Export Reals List ZArith Lia Lra Bool.
Export ListNotations.
Open Scope lazy_bool_scope.
Open Scope R_scope.

(** [vm_compute] evaluates both sides of [||], and only what it needs of [|||]. *)
Ltac split_checks :=
  repeat match goal with
  | H : (?a &&& ?b) = true |- _ => apply (andb_prop a b) in H; destruct H
  | H : (?a && ?b) = true |- _ => apply andb_prop in H; destruct H
  end.

(** Adds the conclusion of a lemma whose premise is plain arithmetic. *)
Ltac observe lemma := let H := fresh in pose proof lemma as H; specialize (H ltac:(lia)).

(** Proves [test = true]. The test runs once, in Coq's kernel, at [Qed]. *)
Ltac by_computation := vm_cast_no_check (eq_refl true).

Lemma either (a b : bool) : (a ||| b) = true -> a = true \/ b = true.
Proof. destruct a; auto. Qed.

Notation "'let?' x := e 'in' rest" := (match e with Some x => rest | None => None end)
  (at level 200, x pattern, rest at level 200).
Notation "'require' b ; rest" := (if b then rest else None)
  (at level 200, b at level 100, rest at level 200).

(** Takes apart [H : let? … require … Some x = Some y]. *)
Ltac split_steps H :=
  repeat match type of H with
  | match ?e with _ => _ end = Some _ => destruct e eqn:?; try discriminate H
  end;
  try (injection H as H); split_checks.

(** Names the test that has passed in [H : require … = Some y]. *)
Ltac passed H name :=
  match type of H with (if ?b then _ else _) = Some _ => destruct b eqn:name; [|discriminate H] end.

Fixpoint any {A} (test : A -> bool) (l : list A) : bool :=
  match l with [] => false | a :: l => test a ||| any test l end.

Lemma any_sound {A} (test : A -> bool) l : any test l = true -> exists a, In a l /\ test a = true.
Proof.
  induction l as [|a l IH]; [discriminate|]. intros [H|H]%either.
  - exists a. simpl. auto.
  - destruct (IH H) as (b & ? & ?). exists b. simpl. auto.
Qed.

Lemma all_sound {A} (test : A -> bool) l a : forallb test l = true -> In a l -> test a = true.
Proof. rewrite forallb_forall. auto. Qed.

Fixpoint first {A B} (f : A -> option B) (l : list A) : option B :=
  match l with
  | [] => None
  | a :: l => match f a with None => first f l | found => found end
  end.

Lemma first_sound {A B} (f : A -> option B) l b :
  first f l = Some b -> exists a, In a l /\ f a = Some b.
Proof.
  induction l as [|a l IH]; [discriminate|]. simpl. destruct (f a) eqn:Found; intros H.
  - exists a. split; [auto | congruence].
  - destruct (IH H) as (c & ? & ?). eauto.
Qed.

Fixpoint count_up (from : Z) (count : nat) : list Z :=
  match count with O => [] | S count => from :: count_up (from + 1) count end.

Definition range (from count : Z) : list Z := count_up from (Z.to_nat count).

Lemma range_nth from count r :
  (from <= r < from + count)%Z -> nth_error (range from count) (Z.to_nat (r - from)) = Some r.
Proof.
  intros Bounds. unfold range.
  replace r with (from + Z.of_nat (Z.to_nat (r - from)))%Z at 2 by lia.
  assert (Index : (Z.to_nat (r - from) < Z.to_nat count)%nat) by lia.
  revert Index. generalize (Z.to_nat (r - from)). clear Bounds. revert from.
  induction (Z.to_nat count) as [|n IH]; intros from [|i] Index; try lia; simpl nth_error.
  - f_equal. lia.
  - rewrite IH by lia. f_equal. lia.
Qed.

Lemma all_in_range test from count :
  forallb test (range from count) = true -> forall r, (from <= r < from + count)%Z -> test r = true.
Proof. intros All r Bounds. eapply all_sound, nth_error_In, range_nth; eassumption. Qed.

Lemma filter_shrinks {A} (small large : A -> bool) l :
  (forall a, small a = true -> large a = true) ->
  (length (filter small l) <= length (filter large l))%nat /\
  forall a, In a l -> small a = false -> large a = true ->
    (length (filter small l) < length (filter large l))%nat.
Proof.
  intros Implies. induction l as [|b l [Weak Strict]]; simpl; [split; [lia | tauto]|].
  specialize (Implies b). split.
  - destruct (small b), (large b); simpl; lia.
  - intros a [->|Later] Small Large.
    + rewrite Small, Large. simpl. lia.
    + specialize (Strict a Later Small Large). destruct (small b), (large b); simpl; lia.
Qed.

(** A real measure cannot fall for ever in a finite set. *)
Lemma finite_induction {A} (l : list A) (measure : A -> R) (P : A -> Prop) :
  (forall a, In a l -> (forall b, In b l -> measure b < measure a -> P b) -> P a) ->
  forall a, In a l -> P a.
Proof.
  intros Step a.
  pose (below a b := if Rlt_dec (measure b) (measure a) then true else false).
  induction a as [a IH] using (induction_ltof1 _ (fun a => length (filter (below a) l))).
  intros Listed. apply Step; [assumption|]. intros b Also Less. apply IH; [|assumption].
  apply filter_shrinks with (a := b); [intros c | assumption | |]; unfold below;
    repeat destruct Rlt_dec; auto; lra.
Qed.
