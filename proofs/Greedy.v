(* Each rule as a program, which shows that every instance has a schedule that follows it. scripts/check-proofs runs
   these programs beside isdcu's. *)
From Coq Require Import Lia.
From Isdcu Require Import Model Windows.

Section Greedy.
Context {R : rules}.
Variable rank : ranking.

(* Among the machines below n. *)
Fixpoint best (s : schedule) (j : job) (n : nat) : option nat :=
  match n with
  | O => None
  | S m => let older := best s j m in
           if available s m (arrival j)
           then match older with Some o => if rank s o j <? rank s m j then Some m else older | None => Some m end
           else older
  end.

Definition choice (s : schedule) (j : job) : nat := match best s j (opened s) with Some m => m | None => opened s end.

Fixpoint greedy (jobs : list job) : schedule :=
  match jobs with
  | [] => []
  | j :: earlier => let s := greedy earlier in (j, choice s j) :: s
  end.

Lemma best_spec s j n :
  match best s j n with
  | None => forall o, (o < n)%nat -> available s o (arrival j) <> true
  | Some m => (m < n)%nat /\ available s m (arrival j) = true /\ forall o, (o < n)%nat -> available s o (arrival j) = true ->
                rank s o j <= rank s m j /\ ((o < m)%nat -> rank s o j < rank s m j)
  end.
Proof.
  induction n as [|n IH]; cbn [best]; [lia|].
  destruct (available s n (arrival j)) eqn:A, (best s j n) as [m|]; [destruct (Z.ltb_spec (rank s m j) (rank s n j))| | |].
  1,2,4: destruct IH as (L & B & IH).
  1-4: split; [lia|split; [assumption|]].
  all: intros o O; destruct (Nat.eq_dec o n) as [->|]; try congruence; try lia; intros C; specialize (IH o ltac:(lia) C); lia.
Qed.

Theorem greedy_follows jobs : map fst (greedy jobs) = jobs /\ follows (oldest_greatest rank) (greedy jobs).
Proof.
  induction jobs as [|j jobs [E F]]; [easy|]. cbn [greedy map fst follows]. split; [now rewrite E|].
  pose proof (best_spec (greedy jobs) j (opened (greedy jobs))) as B.
  unfold choice. destruct best as [m|]; [destruct B as (_ & A & B)|]; (split; [auto|split; [split|exact F]]).
  1,3: intros o C; specialize (B o (available_opened _ _ _ C) C); tauto.
  all: intros o L C; specialize (B o (available_opened _ _ _ C) C); tauto.
Qed.
End Greedy.
