(* Counting jobs and machines. *)
From Coq Require Import Lia.
From Isdcu Require Import Model.

Lemma count_nonneg {A} (f : A -> bool) l : 0 <= count f l.
Proof. induction l as [|x l IH]; cbn [count]; [|destruct (f x)]; lia. Qed.

Lemma count_filter {A} (f : A -> bool) l : count f l = Z.of_nat (length (filter f l)).
Proof. induction l as [|x l IH]; cbn [count filter]; [|destruct (f x)]; cbn [length]; lia. Qed.

Lemma count_app {A} (f : A -> bool) l r : count f (l ++ r) = count f l + count f r.
Proof. induction l; cbn [count app]; lia. Qed.

Lemma count_le {A} (f h : A -> bool) l : (forall x, In x l -> f x = true -> h x = true) -> count f l <= count h l.
Proof.
  induction l as [|x l IH]; intros H; cbn [count]; [lia|].
  specialize (IH (fun y I => H y (or_intror I))). specialize (H x (or_introl eq_refl)).
  destruct (f x); [rewrite H by reflexivity|destruct (h x)]; lia.
Qed.

Lemma count_pos {A} (f : A -> bool) l : 0 < count f l <-> exists x, In x l /\ f x = true.
Proof.
  rewrite count_filter. split.
  - destruct (filter f l) as [|x r] eqn:E; cbn [length]; [lia|]. exists x. apply filter_In. rewrite E. now left.
  - intros [x H]. apply filter_In in H. destruct (filter f l); [destruct H|cbn [length]; lia].
Qed.

Lemma runs_iff j t : runs j t = true <-> arrival j <= t < departure j.
Proof. unfold runs. now rewrite andb_true_iff, Z.leb_le, Z.ltb_lt. Qed.

Lemma load_pos s m t : 0 < load s m t <-> exists j, In (j, m) s /\ arrival j <= t < departure j.
Proof.
  unfold load. rewrite count_pos. split.
  - intros [[j k] [I H]]. cbn in H. rewrite andb_true_iff, Nat.eqb_eq, runs_iff in H. destruct H; subst. eauto.
  - intros [j [I H]]. exists (j, m). cbn. rewrite andb_true_iff, Nat.eqb_eq, runs_iff. auto.
Qed.

Lemma load_nonneg s m t : 0 <= load s m t.
Proof. apply count_nonneg. Qed.

Lemma load_cons j m s k t : load ((j, m) :: s) k t = (if (m =? k)%nat && runs j t then 1 else 0) + load s k t.
Proof. reflexivity. Qed.

(* N(t) of the proofs in words. *)
Definition running (s : schedule) (t : Z) : Z := count (fun p => runs (fst p) t) s.

Lemma running_nonneg s t : 0 <= running s t.
Proof. apply count_nonneg. Qed.

Lemma running_cons j m s t : running ((j, m) :: s) t = (if runs j t then 1 else 0) + running s t.
Proof. reflexivity. Qed.

Lemma running_suffix l r t : running r t <= running (l ++ r) t.
Proof. unfold running. rewrite count_app. pose proof (count_nonneg (fun p => runs (fst p) t) l) as H. lia. Qed.

Lemma running_jobs s t : running s t = count (fun j => runs j t) (map fst s).
Proof. induction s as [|[j m] s IH]; [reflexivity|]. now rewrite running_cons, IH. Qed.

Fixpoint loads (s : schedule) (M : list nat) (t : Z) : Z :=
  match M with [] => 0 | m :: rest => load s m t + loads s rest t end.

Lemma loads_nil M t : loads [] M t = 0.
Proof. induction M; auto. Qed.

Lemma loads_cons j m s M t :
  loads ((j, m) :: s) M t = (if runs j t then Z.of_nat (count_occ Nat.eq_dec M m) else 0) + loads s M t.
Proof.
  induction M as [|k M IH]; cbn [loads count_occ]; [now destruct (runs j t)|].
  rewrite IH, load_cons. destruct (Nat.eq_dec k m), (Nat.eqb_spec m k), (runs j t); cbn [andb]; lia.
Qed.

Lemma loads_running s M t : NoDup M -> loads s M t <= running s t.
Proof.
  intros D. induction s as [|[j m] s IH]; [now rewrite loads_nil|]. rewrite loads_cons, running_cons.
  pose proof (proj1 (NoDup_count_occ Nat.eq_dec M) D m). destruct (runs j t); lia.
Qed.

Lemma at_least_each s M t k : NoDup M -> (forall m, In m M -> k <= load s m t) -> k * Z.of_nat (length M) <= running s t.
Proof.
  intros D H. apply Z.le_trans with (loads s M t); [clear D|now apply loads_running].
  induction M as [|m M IH]; cbn [loads length]; [lia|].
  specialize (IH (fun y I => H y (or_intror I))). specialize (H m (or_introl eq_refl)). lia.
Qed.

Lemma at_most_each s M t k :
  (forall j m, In (j, m) s -> runs j t = true -> In m M) -> (forall m, load s m t <= k) ->
  running s t <= k * Z.of_nat (length M).
Proof.
  intros C H. apply Z.le_trans with (loads s M t).
  - clear H. induction s as [|[j m] s IH]; [now rewrite loads_nil|]. rewrite loads_cons, running_cons.
    specialize (IH (fun j m I => C j m (or_intror I))). specialize (C j m (or_introl eq_refl)).
    destruct (runs j t); [|lia]. pose proof (proj1 (count_occ_In Nat.eq_dec M m) (C eq_refl)). lia.
  - clear C. induction M as [|m M IH]; cbn [loads length]; [lia|]. specialize (H m). lia.
Qed.

Lemma all_busy s M t : NoDup M -> (forall m, In m M -> 0 < load s m t) -> Z.of_nat (length M) <= running s t.
Proof.
  intros D H. enough (1 * Z.of_nat (length M) <= running s t) by lia.
  apply at_least_each; auto. intros m I. specialize (H m I). lia.
Qed.

(* If a job goes to one machine of M while all the others are full, then M is no larger than ceil(N / k). *)
Lemma others_full l j m r M k :
  NoDup M -> In m M -> arrival j < departure j -> (forall o, In o M -> o <> m -> k <= load r o (arrival j)) ->
  k * (Z.of_nat (length M) - 1) < running (l ++ (j, m) :: r) (arrival j).
Proof.
  intros D I P H. apply in_split in I as (a & b & ->). apply NoDup_remove in D as [D N].
  assert (k * Z.of_nat (length (a ++ b)) <= running r (arrival j)).
  { apply at_least_each; auto. intros o I. apply H; [|congruence]. rewrite in_app_iff in *. cbn. tauto. }
  pose proof (running_suffix l ((j, m) :: r) (arrival j)) as S. rewrite running_cons in S.
  rewrite (proj2 (runs_iff j (arrival j))) in S by lia. rewrite app_length in *. cbn [length]. lia.
Qed.

(* Of the machines of M, take the one that was the last to gain a property. *)
Lemma last_to_gain (has : schedule -> nat -> bool) (M : list nat) (s : schedule) :
  (forall m, has [] m = false) -> (forall j m r o, o <> m -> has ((j, m) :: r) o = true -> has r o = true) ->
  M <> [] -> (forall m, In m M -> has s m = true) ->
  exists l j m r, s = l ++ (j, m) :: r /\ In m M /\ has ((j, m) :: r) m = true /\ has r m = false /\
                  forall o, In o M -> o <> m -> has r o = true.
Proof.
  intros Z0 Step NE. induction s as [|[j m] r IH]; intros H.
  - destruct M as [|m M]; [easy|]. specialize (H m (or_introl eq_refl)). now rewrite Z0 in H.
  - assert ((In m M /\ has r m = false) \/ forall o, In o M -> has r o = true) as [[I E]|A].
    { destruct (in_dec Nat.eq_dec m M), (has r m) eqn:E; auto; right; intros o I;
        (destruct (Nat.eq_dec o m); [now subst|eauto]). }
    + exists [], j, m, r. repeat split; eauto.
    + destruct (IH A) as (l & j' & m' & r' & -> & K). now exists ((j, m) :: l), j', m', r'.
Qed.

Lemma instance_suffix (l r : schedule) : instance (map fst (l ++ r)) -> instance (map fst r).
Proof. induction l as [|p l IH]; cbn; tauto. Qed.

Lemma instance_split (l : schedule) j m r :
  instance (map fst (l ++ (j, m) :: r)) ->
  arrival j < departure j /\ (forall i k, In (i, k) r -> arrival i <= arrival j) /\
  forall i k, In (i, k) l -> arrival j <= arrival i.
Proof.
  induction l as [|[i k] l IH]; cbn; intros (P & S & T).
  - repeat split; try easy. intros i k I. apply S. now apply (in_map fst) in I.
  - destruct (IH T) as (A & B & C). repeat split; auto. intros i' k' [[= <- <-]|I]; eauto.
    apply S. rewrite map_app, in_app_iff. cbn. auto.
Qed.
