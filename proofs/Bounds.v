(* From windows to competitive ratios. Instants at least tau apart lie in different offline units, and sums over such
   instants are written as differences of `begun offline`. *)
From Coq Require Import Lia.
From Isdcu Require Import Model Counting Units Windows Waking Renewals.

Lemma peak (f : Z -> Z) L E : L < E -> exists p, L <= p < E /\ forall t, L <= t < E -> f t <= f p.
Proof.
  intros H. replace E with (L + 1 + Z.of_nat (Z.to_nat (E - L - 1))) by lia.
  induction (Z.to_nat (E - L - 1)) as [|n (p & B & IH)].
  - exists L. split; [lia|]. intros t T. replace t with L; lia.
  - set (x := L + 1 + Z.of_nat n) in *. destruct (Z_le_gt_dec (f x) (f p)); [exists p|exists x];
      (split; [lia|]); intros t T; (destruct (Z.eq_dec t x) as [->|]; [|specialize (IH t)]); lia.
Qed.

Section Bounds.
Context {R : rules}.

Section Game.
Variables (online offline : schedule).
Hypothesis (Jobs : instance (map fst online)) (Legal : legal (map fst online) offline).

Lemma demand t : running online t <= g * holding offline t.
Proof. rewrite running_jobs, <- (proj1 Legal), <- running_jobs. exact (enough_units _ _ t Jobs Legal). Qed.

Lemma machines_needed n t : g * (n - 1) < running online t -> n <= holding offline t.
Proof. pose proof (demand t). pose proof g_positive. nia. Qed.

(* The grid of instants is not fixed in advance, but moves to the peaks. *)
Lemma stretch K : 2 <= K -> g <= K ->
  (forall L a e, L <= a -> a < e -> e <= a + tau -> few online L e (length (starters online a e))) ->
  forall (n : nat) L E, 0 < E - L <= Z.of_nat n ->
    begun online E - begun online L <= K * (begun offline E - begun offline (L - tau + 1)).
Proof.
  pose proof tau_positive as T. intros K2 Kg Window. induction n as [|n IH]; intros L E B; [lia|].
  destruct (peak (holding offline) L E) as (p & P & Peak); [lia|].
  pose proof (begun_monotone offline) as Mono.
  assert (Pos : forall t, 0 <= holding offline t) by (intros t; specialize (Mono (t - tau + 1) (t + 1)); unfold holding; lia).
  assert (Small : forall a e, L <= a <= e -> e <= a + tau -> e <= E ->
                    begun online e - begun online a <= Z.max (running online L) (holding offline p)).
  { intros a e A C D. destruct (Z.eq_dec a e) as [->|]; [specialize (Pos p); lia|]. rewrite <- starters_length by lia.
    destruct (Window L a e) as [H|(t & H & N%machines_needed)]; try lia. specialize (Peak t). lia. }
  assert (Right : forall x, L <= x < E ->
            begun online E - begun online (Z.min E (x + tau)) <= K * (begun offline E - begun offline (x + 1))).
  { intros x X. destruct (Z.min_spec E (x + tau)) as [[_ ->]|[C ->]]; [specialize (Mono (x + 1) E); nia|].
    destruct (Z.eq_dec (x + tau) E) as [->|]; [specialize (Mono (x + 1) E); nia|].
    replace (x + 1) with (x + tau - tau + 1) by lia. apply IH. lia. }
  destruct (Z_le_gt_dec (running online L) (holding offline p)) as [Low|High].
  - assert (begun online (Z.max L (p - tau)) - begun online L <= K * (begun offline (p - tau + 1) - begun offline (L - tau + 1))).
    { destruct (Z.max_spec L (p - tau)) as [[C ->]|[_ ->]]; [|specialize (Mono (L - tau + 1) (p - tau + 1)); nia].
      specialize (IH L (p - tau)). specialize (Mono (p - tau) (p - tau + 1)). nia. }
    pose proof (Small (Z.max L (p - tau)) p). pose proof (Small p (Z.min E (p + tau))). specialize (Right p P).
    assert (2 * holding offline p <= K * holding offline p) by (specialize (Pos p); nia). unfold holding in *. lia.
  - specialize (Small L (Z.min E (L + tau))). specialize (Right L). pose proof (demand L).
    assert (g * holding offline L <= K * holding offline L) by (specialize (Pos L); nia). unfold holding in *. lia.
Qed.

Lemma grid p q : 0 <= p -> 0 <= q ->
  (forall a, exists t, a <= t < a + tau /\
     begun online (a + tau) - begun online a <= p * holding offline a + q * holding offline t) ->
  cost online <= (p + 2 * q) * cost offline.
Proof.
  pose proof tau_positive. intros P Q Window. destruct (begun_ends online) as (far & Far & Ends).
  assert (G : forall n : nat, let e := - far + tau * Z.of_nat n in
                begun online e <= (p + q) * begun offline (e - tau + 1) + q * begun offline e).
  { induction n as [|n IH]; cbv zeta in *.
    - replace (- far + tau * Z.of_nat 0) with (- far) by lia. rewrite (proj1 (Ends (- far))) by lia.
      pose proof (begun_range offline (- far)). pose proof (begun_range offline (- far - tau + 1)). nia.
    - replace (- far + tau * Z.of_nat (S n)) with (- far + tau * Z.of_nat n + tau) by lia.
      set (x := - far + tau * Z.of_nat n) in *. destruct (Window x) as (t & B & U).
      assert (Mono : forall a e, a <= e -> q * begun offline a <= q * begun offline e)
        by (intros a e L%(begun_monotone offline); nia).
      pose proof (Mono (t + 1) (x + tau)). pose proof (Mono (x - tau + 1) (t - tau + 1)). pose proof (Mono x (x + 1)).
      replace (x + tau - tau + 1) with (x + 1) by lia. unfold holding in *. lia. }
  specialize (G (Z.to_nat (2 * far))). cbv zeta in G. rewrite Z2Nat.id in G by lia.
  set (e := - far + tau * (2 * far)) in *. rewrite (proj2 (Ends e)) in G by (subst e; nia).
  pose proof (begun_range offline e). pose proof (begun_range offline (e - tau + 1)). nia.
Qed.
End Game.

Theorem small_windows_competitive r : keeps_windows_small r -> competitive r (Z.max 2 g).
Proof.
  intros Small online offline Jobs F Legal. destruct (begun_ends online) as (far & P & Ends).
  pose proof (stretch online offline Jobs Legal (Z.max 2 g) (Z.le_max_l _ _) (Z.le_max_r _ _)
                (fun L a e => Small online L a e Jobs F) (Z.to_nat (2 * far)) (- far) far ltac:(lia)) as H.
  rewrite (proj1 (Ends (- far))), (proj2 (Ends far)) in H by lia.
  pose proof (begun_range offline far). pose proof (begun_range offline (- far - tau + 1)). nia.
Qed.

(* Theorem B is the case k = g and q = 1, and Theorem G is the case k = 1 and q = g. *)
Theorem loaded_together_competitive r k q : 0 < k -> g <= k * q -> loaded_together k r -> competitive r (g + 2 * q).
Proof.
  pose proof g_positive. intros K Q Together online offline Jobs F Legal. apply grid; try nia. intros a.
  destruct (loaded_together_windows k r online a K Together Jobs F) as (t & n & B & N & U). exists t. split; [exact B|].
  pose proof (demand _ _ Jobs Legal a). pose proof (demand _ _ Jobs Legal t). pose proof (running_nonneg online t).
  assert (0 <= holding offline t) by nia. assert (g * holding offline t <= k * q * holding offline t) by nia.
  enough (n <= q * holding offline t) by lia. nia.
Qed.

Theorem full_together_competitive r : loaded_together g r -> competitive r (g + 2).
Proof. pose proof g_positive. apply (loaded_together_competitive r g 1); lia. Qed.

Theorem busy_together_competitive r : loaded_together 1 r -> competitive r (3 * g).
Proof. replace (3 * g) with (g + 2 * g) by lia. apply loaded_together_competitive; lia. Qed.

Theorem renewals_competitive : competitive non_clairvoyant_expire_latest (g + 1).
Proof.
  pose proof tau_positive. pose proof g_positive. intros online offline Jobs F Legal.
  replace (g + 1) with (g - 1 + 2 * 1) by lia. apply grid; try lia. intros a.
  destruct (renewals_in_a_window online a Jobs F) as (t & B & N). exists t. split; [exact B|].
  rewrite starters_length in N by lia. pose proof (demand _ _ Jobs Legal a). pose proof (demand _ _ Jobs Legal t).
  assert ((g - 1) * running online a <= (g - 1) * (g * holding offline a)) by nia. nia.
Qed.
End Bounds.
