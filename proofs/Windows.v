(* How many units the rules of Theorem A start in a window no longer than tau. docs/proofs.md gives these proofs in words. *)
From Coq Require Import Lia.
From Isdcu Require Import Model Counting Units.

Section Windows.
Context {R : rules}.

Lemma follows_suffix r l s : follows r (l ++ s) -> follows r s.
Proof. induction l as [|[j m] l IH]; cbn; tauto. Qed.

Lemma follows_weaker (r r' : rule) s : (forall s m j, r s m j -> r' s m j) -> follows r s -> follows r' s.
Proof. intros H. induction s as [|[j m] s IH]; cbn; intuition. Qed.

Lemma opened_in s j m : In (j, m) s -> (m < opened s)%nat.
Proof.
  induction s as [|[i k] s IH]; [easy|]. change (opened ((i, k) :: s)) with (Nat.max (S k) (opened s)).
  intros [[= -> ->]|I]; [|specialize (IH I)]; lia.
Qed.

Lemma opened_suffix l s : (opened s <= opened (l ++ s))%nat.
Proof. induction l as [|p l IH]; [easy|]. change (opened ((p :: l) ++ s)) with (Nat.max (S (snd p)) (opened (l ++ s))). lia. Qed.

Lemma available_iff s m t : available s m t = true <-> t < expiry s m t /\ load s m t < g.
Proof. unfold available. now rewrite andb_true_iff, !Z.ltb_lt. Qed.

Lemma available_opened s m t : available s m t = true -> (m < opened s)%nat.
Proof. intros [(u & (j & I & _)%unit_has_job & _)%expiry_open _]%available_iff. eapply opened_in, I. Qed.

Lemma open_but_full s m t : t < expiry s m t -> available s m t <> true -> g <= load s m t.
Proof. rewrite available_iff. lia. Qed.

(* Closing is final: a machine that has been opened by t, and will have a unit that ends after t, is open at t. *)
Lemma still_open r l s m t : follows r (l ++ s) -> (forall j k, In (j, k) l -> t <= arrival j) -> (m < opened s)%nat ->
  forall u, In (m, u) (units (l ++ s)) -> t < u + tau -> t < expiry s m t.
Proof.
  intros F A O. induction l as [|[j k] l IH]; intros u I L; [apply (expiry_unit _ _ t) in I; cbn [app] in I; lia|].
  cbn [app follows] in F. destruct F as (C & _ & F). specialize (IH F (fun j k I => A j k (or_intror I))). specialize (A j k (or_introl eq_refl)).
  apply new_unit in I as [[<- _]|I]; [|eauto]. destruct C as [[C _]%available_iff|C].
  - destruct (expiry_open _ _ _ C) as (v & V & E). apply (IH v V). lia.
  - pose proof (opened_suffix l s). lia.
Qed.

Lemma starter_is_open r l j m s o a e :
  instance (map fst (l ++ (j, m) :: s)) -> follows r (l ++ (j, m) :: s) -> In o (starters (l ++ (j, m) :: s) a e) ->
  (o < opened s)%nat -> arrival j < a + tau -> arrival j < expiry s o (arrival j).
Proof.
  intros W F (u & U & B)%starters_iff O L. destruct (instance_split _ _ _ _ W) as (_ & _ & Later).
  change ((j, m) :: s) with ([(j, m)] ++ s) in F, U. rewrite app_assoc in F, U.
  apply (still_open r _ s o _ F) with u; auto; [|lia].
  intros i k [I|[[= <- <-]|[]]]%in_app_iff; [eauto|lia].
Qed.

(* n is at most N(L), or at most h(t) for some t in [L, e). *)
Definition few (s : schedule) (L e : Z) (n : nat) : Prop :=
  Z.of_nat n <= running s L \/ exists t, L <= t < e /\ g * (Z.of_nat n - 1) < running s t.

Lemma few_suffix l s L e e' n : e <= e' -> few s L e n -> few (l ++ s) L e' n.
Proof.
  intros E [H|(t & B & H)]; [left; pose proof (running_suffix l s L)|right; exists t; pose proof (running_suffix l s t)]; lia.
Qed.

Lemma few_none s L e : few s L e 0.
Proof. left. apply count_nonneg. Qed.

Definition keeps_windows_small (r : rule) : Prop := forall s L a e,
  instance (map fst s) -> follows r s -> L <= a -> a < e -> e <= a + tau -> few s L e (length (starters s a e)).

Theorem expire_latest_windows : keeps_windows_small clairvoyant_expire_latest.
Proof.
  intros s L a e W F La Ae Ea. pose proof (starters_distinct s a e Ea) as D.
  destruct (list_eq_dec Nat.eq_dec (starters s a e) []) as [->|NE]; [apply few_none|].
  set (has := fun r m => if in_dec Nat.eq_dec m (starters r a e) then true else false).
  assert (Has : forall r m, has r m = true <-> exists u, In (m, u) (units r) /\ a <= u < e).
  { intros r m. rewrite <- starters_iff. unfold has. now destruct in_dec. }
  destruct (last_to_gain has (starters s a e) s) as (l & j & m & r & E & I & Y & N & O); auto.
  { intros j m r o X (u & [[? _]|U]%new_unit & B)%Has; [easy|]. apply Has. eauto. }
  { intros m I. now apply Has, starters_iff. }
  set (M := starters s a e) in *. clearbody M. subst s. destruct (instance_split _ _ _ _ W) as (P & Earlier & _).
  apply Has in Y as (u & [[_ U]|U]%new_unit & B); [|rewrite (proj2 (Has r m)) in N; [easy|eauto]].
  pose proof (expiry_now r m (arrival j)). destruct (Z_le_gt_dec (arrival j) L).
  - left. apply all_busy; auto. intros o J. apply load_pos. setoid_rewrite in_app_iff.
    destruct (Nat.eq_dec o m) as [->|X]; [exists j; cbn; split; [auto|lia]|].
    destruct (proj1 (Has r o) (O o J X)) as (v & (i & K & C)%unit_has_job & V).
    exists i. specialize (Earlier i o K). cbn. split; [auto|lia].
  - right. exists (arrival j). split; [lia|]. apply others_full; auto. intros o J X.
    destruct (proj1 (Has r o) (O o J X)) as (v & V & C). apply (expiry_unit _ _ (arrival j)) in V.
    apply open_but_full; [lia|]. intros A. apply follows_suffix in F as (_ & G & _). specialize (G o A). unfold by_expiry in G. lia.
Qed.

Lemma idle_since_after s m t x : t - tau <= x <= t -> x < idle_since s m t <-> exists j, In (j, m) s /\ x < departure j.
Proof.
  intros B. unfold idle_since, end_of. rewrite Z.min_glb_lt_iff. induction s as [|[i k] s IH]; cbn [fold_right fst snd In].
  - split; [lia|now intros (j & [] & _)].
  - destruct (Nat.eqb_spec k m) as [->|N]; [rewrite Z.max_lt_iff|]; split.
    + intros [A [C|C]]; [eauto|]. destruct (proj1 IH (conj A C)) as (j & I & L). eauto.
    + intros (j & [[= ->]|I] & L); [lia|]. destruct (proj2 IH); eauto.
    + intros (j & I & L)%IH. eauto.
    + intros (j & [[= _ E]|I] & L); [easy|]. apply IH. eauto.
Qed.

(* Under least-idle the number of busy machines rises only when all of them are full. *)
Lemma busy_machines L M s : NoDup M -> instance (map fst s) -> follows least_idle s ->
  forall x, L <= x -> (forall m, In m M -> 0 < load s m x) -> few s L (x + 1) (length M).
Proof.
  pose proof tau_positive as T. intros D. induction s as [|[j m] r IH]; intros W F x Lx H.
  { destruct M as [|m M]; [apply few_none|]. now specialize (H m (or_introl eq_refl)). }
  destruct (instance_split [] j m r W) as (P & Earlier & _). destruct F as (_ & G & F).
  specialize (IH (proj2 (proj2 W)) F).
  assert (Others : forall o, In o M -> o <> m -> 0 < load r o x).
  { intros o I X. specialize (H o I). rewrite load_cons in H. now destruct (Nat.eqb_spec m o); [subst|]. }
  destruct (in_dec Nat.eq_dec m M) as [I|I]; [destruct (runs j x) eqn:Runs|].
  2,3: apply (few_suffix [(j, m)] r L (x + 1)), IH; try lia; intros o J.
  3: apply Others; congruence.
  2: specialize (H o J); now rewrite load_cons, Runs, andb_false_r in H.
  apply runs_iff in Runs.
  assert (Then : forall y o, arrival j <= y <= x -> In o M -> o <> m -> 0 < load r o y).
  { intros y o B J X. apply Others, load_pos in J as (i & K & C); auto. specialize (Earlier i o K).
    apply load_pos. exists i. split; [auto|lia]. }
  destruct (Z_le_gt_dec (arrival j) L).
  { left. apply all_busy; auto. intros o J. rewrite load_cons, (proj2 (runs_iff j L)) by lia.
    pose proof (load_nonneg r o L). destruct (Nat.eqb_spec m o); cbn [andb]; [lia|]. apply Then; auto. }
  destruct (Z_lt_ge_dec 0 (load r m (arrival j))) as [Busy|Idle].
  { apply (few_suffix [(j, m)] r L (arrival j + 1)), IH; try lia. intros o J.
    destruct (Nat.eq_dec o m); [now subst|]. apply Then; auto; lia. }
  right. exists (arrival j). split; [lia|]. apply (others_full []); auto. intros o J X.
  apply (Then (arrival j)), load_pos in J as (i & K & C); auto; [|lia].
  destruct (jobs_are_covered r i o (arrival j) (proj2 (proj2 W)) K C) as (u & U & B).
  apply (expiry_unit _ _ (arrival j)) in U. apply open_but_full; [lia|]. intros [_ A]%G. unfold by_idleness in A.
  assert (arrival j < idle_since r o (arrival j)) by (apply idle_since_after; [lia|exists i; tauto]).
  destruct (proj1 (idle_since_after r m (arrival j) (arrival j) ltac:(lia))) as (i' & K' & C'); [lia|].
  enough (0 < load r m (arrival j)) by lia. apply load_pos. exists i'. eauto.
Qed.

(* Whether the machine has a job that runs at some instant of [a, e). *)
Definition touches (a e : Z) (s : schedule) (m : nat) : bool :=
  existsb (fun p => (snd p =? m)%nat && ((arrival (fst p) <? e) && (a <? departure (fst p)))) s.

Lemma touches_iff a e s m : touches a e s m = true <-> exists j, In (j, m) s /\ arrival j < e /\ a < departure j.
Proof.
  unfold touches. rewrite existsb_exists. split.
  - intros ([j k] & I & B). cbn in B. rewrite !andb_true_iff, Nat.eqb_eq, !Z.ltb_lt in B. destruct B; subst. eauto.
  - intros (j & I & B). exists (j, m). cbn. rewrite !andb_true_iff, Nat.eqb_eq, !Z.ltb_lt. auto.
Qed.

(* Give each machine of M its first job that runs in the window, and take the one released last. *)
Lemma last_first_job s a e M : instance (map fst s) -> M <> [] -> incl M (starters s a e) ->
  exists l j m r, s = l ++ (j, m) :: r /\ In m M /\ arrival j < e /\ a < departure j /\
    (forall i, In (i, m) r -> departure i <= a) /\ forall o, In o M -> o <> m -> exists i, In (i, o) r /\ a < departure i.
Proof.
  intros W NE Sub. destruct (last_to_gain (touches a e) M s) as (l & j & m & r & -> & I & Y & N & O); auto.
  { intros j m r o X (i & [[= _ ->]|I] & B)%touches_iff; [easy|]. apply touches_iff. eauto. }
  { intros m (u & (j & I & B)%unit_has_job & C)%Sub%starters_iff. apply touches_iff. exists j. split; [auto|lia]. }
  destruct (instance_split _ _ _ _ W) as (_ & Earlier & _). rewrite <- not_true_iff_false, touches_iff in N.
  apply touches_iff in Y as (i & [[= <-]|K] & B); [|destruct N; eauto].
  exists l, j, m, r. repeat split; try tauto.
  - intros i K. destruct (Z_le_gt_dec (departure i) a); auto. destruct N. exists i. specialize (Earlier i m K). split; [auto|lia].
  - intros o J X. apply O, touches_iff in J as (i & K & C); auto. exists i. tauto.
Qed.

Theorem least_idle_windows : keeps_windows_small least_idle.
Proof.
  intros s L a e W F La Ae Ea. pose proof (starters_distinct s a e Ea) as D.
  destruct (list_eq_dec Nat.eq_dec (starters s a e) []) as [->|NE]; [apply few_none|].
  destruct (last_first_job s a e _ W NE (incl_refl _)) as (l & j & m & r & -> & I & B & C & Idle & O).
  destruct (instance_split _ _ _ _ W) as (P & Earlier & _). destruct (Z_le_gt_dec (arrival j) a).
  - apply (few_suffix [] _ L (a + 1)); [lia|]. apply busy_machines; auto. intros o J. apply load_pos.
    setoid_rewrite in_app_iff. destruct (Nat.eq_dec o m) as [->|X]; [exists j; cbn; auto|].
    destruct (O o J X) as (i & K & E). exists i. specialize (Earlier i o K). cbn. split; [auto|lia].
  - right. exists (arrival j). split; [lia|]. apply others_full; auto. intros o J X. destruct (O o J X) as (i & K & E).
    apply open_but_full; [apply (starter_is_open _ _ _ _ _ _ _ _ W F J); [eapply opened_in, K|lia]|].
    apply follows_suffix in F as (_ & G & _). intros [_ A]%G. unfold by_idleness in A.
    assert (a < idle_since r o (arrival j)) by (apply idle_since_after; [lia|eauto]).
    destruct (proj1 (idle_since_after r m (arrival j) a ltac:(lia))) as (i' & K'%Idle & E'); lia.
Qed.
End Windows.
