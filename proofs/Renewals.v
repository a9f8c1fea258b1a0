(* Theorem F: how many units non-clairvoyant expire-latest starts in a window. *)
From Coq Require Import Lia.
From Isdcu Require Import Model Counting Units Windows Waking.

Lemma unless_all {A} (G : Prop) (Q : A -> Prop) l : (forall x, In x l -> G \/ Q x) -> G \/ forall x, In x l -> Q x.
Proof.
  induction l as [|x l IH]; intros H; [now right|]. destruct (H x (or_introl eq_refl)); [now left|].
  destruct (IH (fun y I => H y (or_intror I))); [now left|right]. intros y [<-|I]; auto.
Qed.

Lemma nearer_the_head {A} (l : list A) : forall l' x r r', l ++ r = l' ++ x :: r' -> ~ In x r -> (length l' < length l)%nat.
Proof.
  induction l as [|y l IH]; intros l' x r r' E N; [cbn in E; subst; destruct N; apply in_elt|].
  destruct l' as [|y' l']; cbn [length]; [lia|]. injection E as _ E. apply IH in E; [lia|exact N].
Qed.

Section Renewals.
Context {R : rules}.

Lemma units_suffix l r u : In u (units r) -> In u (units (l ++ r)).
Proof. intros I. induction l as [|[j m] l IH]; [exact I|]. apply in_or_app. now right. Qed.

(* A machine's units are back to back, because it never opens again. *)
Lemma previous_unit r s m u : follows r s -> In (m, u) (units s) ->
  In (m, u - tau) (units s) \/ forall v, In (m, v) (units s) -> u <= v.
Proof.
  pose proof tau_positive as T. induction s as [|[j k] s IH]; [easy|]. intros (C & _ & F).
  intros [(-> & D & n & N & E)|I]%units_cons.
  - destruct (Z.eq_dec n 0) as [->|]; [|left; apply units_cons; left; repeat split; [lia|exists (n - 1); lia]].
    destruct C as [[(v & V & X)%expiry_open _]%available_iff|C].
    + left. apply units_cons. right. now replace (u - tau) with v by lia.
    + right. intros v [V|(i & V%opened_in & _)%unit_has_job]%new_unit; lia.
  - destruct (IH F I) as [P|P]; [left; apply units_cons; now right|right].
    intros v [[-> V]|V]%new_unit; [|auto]. apply (expiry_unit _ _ (arrival j)) in I. lia.
Qed.

Lemma opening_job r s i m : instance (map fst s) -> follows r s -> In (i, m) s ->
  exists l j e, s = l ++ (j, m) :: e /\ m = opened e /\ arrival j <= arrival i.
Proof.
  revert i. induction s as [|[j k] s IH]; [easy|]. intros i W (C & _ & F) I.
  assert ((j, k) = (i, m) /\ m = opened s \/ exists i', In (i', m) s /\ arrival i' <= arrival i) as [[[= -> ->] E]|(i' & K & L)].
  { destruct I as [[= -> ->]|I]; [|right; exists i; split; [auto|lia]].
    destruct C as [[(u & (i' & K & _)%unit_has_job & _)%expiry_open _]%available_iff|]; [right|now left].
    exists i'. split; [exact K|]. now apply (instance_split [] i m s W) in K. }
  - exists [], i, s. now repeat split.
  - destruct (IH i' (proj2 (proj2 W)) F K) as (l & j' & e & -> & E & L'). exists ((j, k) :: l), j', e. repeat split; auto. lia.
Qed.

Lemma current_expiry_unit s m t u : In (m, u) (units s) -> u <= t -> u + tau <= current_expiry s m t.
Proof. intros U L. apply paid_spec, filter_In. split; [exact U|now apply Z.leb_le]. Qed.

Lemma current_expiry_idle l r m t u :
  In (m, u) (units (l ++ r)) -> t <= u -> load r m t = 0 -> current_expiry r m t <= u.
Proof.
  intros U L Idle. unfold current_expiry. set (begun := filter _ _).
  destruct (paid_spec begun m t) as (_ & _ & [->|(v & [V B%Z.leb_le]%filter_In & ->)]); [exact L|]. cbn in B.
  apply (units_spaced _ m v u (units_suffix l _ _ V) U). destruct (Z.eq_dec v t) as [->|]; [|lia].
  apply unit_has_job, load_pos in V. lia.
Qed.

Section Window.
Variables (s : schedule) (a : Z).
Hypothesis (W : instance (map fst s)) (F : follows non_clairvoyant_expire_latest s).
Let M := starters s a (a + tau).
Let bounded := exists t, a <= t < a + tau /\ g * (Z.of_nat (length M) - 1) < running s t + (g - 1) * running s a.

Lemma others_full_or_busy l j m r : s = l ++ (j, m) :: r -> In m M -> a <= arrival j < a + tau ->
  (forall o, In o M -> o <> m -> g <= load r o (arrival j) + (g - 1) * load s o a) -> bounded.
Proof.
  pose proof g_positive. intros E I B O. exists (arrival j). split; [exact B|].
  pose proof (starters_distinct s a (a + tau) (Z.le_refl _)) as D. fold M in D.
  apply in_split in I as (x & y & EM). rewrite EM in D, O |- *. apply NoDup_remove in D as [D N].
  assert (Each : forall o, In o (x ++ y) -> g <= load r o (arrival j) + (g - 1) * load s o a).
  { intros o I. apply O; [|congruence]. rewrite in_app_iff in *. cbn. tauto. }
  assert (g * Z.of_nat (length (x ++ y)) <= loads r (x ++ y) (arrival j) + (g - 1) * loads s (x ++ y) a).
  { clear - Each. induction (x ++ y) as [|o rest IH]; cbn [loads length]; [lia|].
    specialize (IH (fun o I => Each o (or_intror I))). specialize (Each o (or_introl eq_refl)). lia. }
  pose proof (loads_running r _ (arrival j) D). pose proof (loads_running s _ a D).
  assert ((g - 1) * loads s (x ++ y) a <= (g - 1) * running s a) by nia.
  pose proof (running_suffix l ((j, m) :: r) (arrival j)) as S. rewrite <- E, running_cons in S.
  rewrite E in W. destruct (instance_split _ _ _ _ W) as (P & _).
  rewrite (proj2 (runs_iff j (arrival j))) in S by lia. rewrite app_length in *. cbn [length]. lia.
Qed.

(* If a machine of M is still to open at some time in the window, the newest opens when all the others are full. *)
Lemma some_machine_opens l j m r o : s = l ++ (j, m) :: r -> a <= arrival j -> In o M -> (opened r <= o)%nat -> bounded.
Proof.
  pose proof g_positive. intros E A O Unopened. destruct (newest M) as (n & N & Newest); [now intros X; rewrite X in O|].
  destruct (proj1 (starters_iff _ _ _ _) N) as (u & (i & I & B)%unit_has_job & U).
  destruct (opening_job _ s i n W F I) as (l' & j' & r' & E' & Opens & L).
  assert (arrival j <= arrival j').
  { pose proof (in_elt (j', n) l' r') as K. rewrite <- E', E in K. rewrite E in W. specialize (Newest o O).
    apply in_app_iff in K as [K|[[= -> _]|K%opened_in]]; [|lia|lia]. now apply (instance_split _ _ _ _ W) in K. }
  apply (others_full_or_busy l' j' n r' E' N); [lia|]. intros k K X. specialize (Newest k K).
  pose proof (load_nonneg s k a). enough (g <= load r' k (arrival j')) by nia. unfold M in K. rewrite E' in W, F, K.
  apply open_but_full; [apply (starter_is_open _ _ _ _ _ _ _ _ W F K); lia|].
  destruct (follows_suffix _ _ _ F) as (_ & G & _). intros [?%available_opened _]%G. lia.
Qed.

(* The rule sees a machine's next expiry, which for a machine of M is in the window or tau after that. *)
Lemma seen_expiry l j m r o u : s = l ++ (j, m) :: r -> In (o, u) (units s) -> a <= u < a + tau -> a <= arrival j < a + tau ->
  available r o (arrival j) = true -> (if u <=? arrival j then u + tau else u) <= current_expiry r o (arrival j).
Proof.
  intros E U B T [Open _]%available_iff. destruct (expiry_open _ _ _ Open) as (w & Paid & X).
  pose proof W as W'. rewrite E in W'. destruct (instance_split _ _ _ _ W') as (_ & Earlier & _).
  destruct (paid_is_covered r (proj2 (proj2 (instance_suffix _ _ W'))) o (arrival j) w Earlier Paid) as (v & V & C); [lia|].
  pose proof (current_expiry_unit r o (arrival j) v V). apply (units_suffix [(j, m)]), (units_suffix l) in V.
  cbn [app] in V. rewrite <- E in V. destruct (Z.leb_spec u (arrival j)); [pose proof (units_spaced s o v u V U); lia|].
  destruct (previous_unit _ s o u F U) as [P|P]; [pose proof (units_spaced s o v _ V P)|specialize (P v V)]; lia.
Qed.

(* A machine wakes in the window before its unit starts, at u. The induction finds the least such u, and among the
   wakings with that u the last. *)
Lemma some_machine_wakes u : a <= u -> u < a + tau -> forall l j m r, s = l ++ (j, m) :: r -> In (m, u) (units s) ->
  a <= arrival j <= u -> load r m (arrival j) = 0 -> bounded.
Proof.
  pose proof g_positive as Gp. intros Au. pattern u. apply Zlt_lower_bound_ind with (z := a); [|exact Au]. clear u Au.
  intros u Sooner Au Ue l. induction l as [l Later] using (induction_ltof1 _ (@length _)). intros j m r E U T Idle.
  destruct (unless_all bounded (fun o => o <> m -> g <= load r o (arrival j) + (g - 1) * load s o a) M) as [|All]; [|easy|].
  2: apply (others_full_or_busy l j m r E); [apply starters_iff; exists u; auto|lia|auto].
  intros o O. destruct (le_lt_dec (opened r) o) as [New|Old]; [left; now apply (some_machine_opens l j m r o)|].
  pose proof W as W'. pose proof F as F'. pose proof O as O'. unfold M in O'. rewrite E in W', F', O'.
  pose proof (load_nonneg s o a). pose proof (load_nonneg r o (arrival j)).
  destruct (available r o (arrival j)) eqn:A.
  2: { right. intros _. enough (g <= load r o (arrival j)) by nia.
       apply open_but_full; [apply (starter_is_open _ _ _ _ _ _ _ _ W' F' O'); lia|congruence]. }
  apply starters_iff in O as (v & V & B). pose proof (seen_expiry l j m r o v E V B ltac:(lia) A) as Seen.
  destruct (follows_suffix _ _ _ F') as (_ & G & _), (G o A) as [_ Rank]. unfold by_current_expiry_then_busy in Rank.
  assert (current_expiry r m (arrival j) <= u).
  { apply (current_expiry_idle (l ++ [(j, m)])); [|lia|exact Idle]. rewrite <- app_assoc. cbn [app]. now rewrite <- E. }
  destruct (Z.leb_spec v (arrival j)); [lia|]. destruct (instance_split _ _ _ _ W') as (_ & Earlier & After).
  destruct (Z.eq_dec (load r o (arrival j)) 0) as [Sleeps|Busy].
  - destruct (Nat.eq_dec o m) as [->|X]; [now right|].
    left. destruct (first_job s o (arrival j) v W V) as (l' & i & r' & E' & L & D & Wakes); [lia|].
    assert (N : ~ In (i, o) ((j, m) :: r)).
    { intros [[= _ ->]|I]; [easy|]. enough (0 < load r o (arrival j)) by lia. apply load_pos. exists i. eauto. }
    assert (arrival j <= arrival i).
    { pose proof (in_elt (i, o) l' r') as K. rewrite <- E', E in K. apply in_app_iff in K as [K|K]; [eauto|easy]. }
    destruct (Z.eq_dec v u) as [->|]; [|apply (Sooner v) with l' i o r'; auto; lia].
    apply (Later l') with i o r'; auto; [|lia]. apply (nearer_the_head l l' (i, o) ((j, m) :: r) r'); congruence.
  - destruct (Z.eq_dec (load s o a) 0) as [Slept|]; [left|right; nia].
    destruct (first_job s o a v W V) as (l' & i & r' & E' & L & D & Wakes); [lia|].
    apply (arrives_later s i o) in D; [|lia|rewrite E'; apply in_elt]. apply (Sooner v) with l' i o r'; auto; lia.
Qed.

Theorem renewals_in_a_window : bounded.
Proof.
  pose proof tau_positive. pose proof g_positive.
  destruct (unless_all bounded (fun m => 0 < load s m a) M) as [|All]; [|easy|].
  - intros m (u & U & B)%starters_iff. destruct (Z_lt_ge_dec 0 (load s m a)); [now right|left].
    destruct (first_job s m a u W U) as (l & j & r & E & L & D & Wakes); [lia|].
    apply (arrives_later s j m) in D; [|lia|rewrite E; apply in_elt]. apply (some_machine_wakes u) with l j m r; auto; lia.
  - exists a. apply all_busy in All; [nia|]. apply starters_distinct. lia.
Qed.
End Window.
End Renewals.
