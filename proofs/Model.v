(* The model of docs/model.md, and the claims made about it. This file and the statements in Theorems.v are all that a
   reader must trust. Every list of jobs has the one released LAST at its head. *)
From Coq Require Export Bool List ZArith.
Export ListNotations.
Open Scope Z_scope.

Class rules := { tau : Z; g : Z; tau_positive : 0 < tau; g_positive : 0 < g }.

(* A job is the half-open interval [arrival, departure). A schedule gives each job a machine. *)
Record job := Job { arrival : Z; departure : Z }.
Definition schedule := list (job * nat).

Fixpoint instance (jobs : list job) : Prop :=
  match jobs with
  | [] => True
  | j :: earlier => arrival j < departure j /\ (forall i, In i earlier -> arrival i <= arrival j) /\ instance earlier
  end.

Fixpoint count {A} (f : A -> bool) (l : list A) : Z :=
  match l with [] => 0 | x :: rest => (if f x then 1 else 0) + count f rest end.

Definition runs (j : job) (t : Z) : bool := (arrival j <=? t) && (t <? departure j).
Definition load (s : schedule) (m : nat) (t : Z) : Z := count (fun p => (snd p =? m)%nat && runs (fst p) t) s.

Section Model.
Context {R : rules}.

(* A unit is a machine and a start. This is the end of m's last unit, or t if that is later. *)
Definition paid_until (us : list (nat * Z)) (m : nat) (t : Z) : Z :=
  fold_right (fun u e => if (fst u =? m)%nat then Z.max (snd u + tau) e else e) t us.

(* Each job buys the fewest units, back to back, that cover what its machine has not yet paid for. *)
Fixpoint units (s : schedule) : list (nat * Z) :=
  match s with
  | [] => []
  | (j, m) :: earlier =>
      let us := units earlier in
      let from := paid_until us m (arrival j) in
      map (fun k => (m, from + tau * Z.of_nat k)) (seq 0 (Z.to_nat ((departure j - from + tau - 1) / tau))) ++ us
  end.
Definition cost (s : schedule) : Z := Z.of_nat (length (units s)).

(* An offline schedule for these jobs. *)
Definition legal (jobs : list job) (s : schedule) : Prop := map fst s = jobs /\ forall m t, load s m t <= g.

(* Online, machines are numbered as they open. One is available while it is paid for and not full. So a job that arrives
   exactly at an idle machine's expiry finds it closed, and one that departs at t has left room by t. *)
Definition opened (s : schedule) : nat := fold_right (fun p n => Nat.max (S (snd p)) n) 0%nat s.
Definition expiry (s : schedule) (m : nat) (t : Z) : Z := paid_until (units s) m t.
Definition available (s : schedule) (m : nat) (t : Z) : bool := (t <? expiry s m t) && (load s m t <? g).

(* A deterministic online algorithm is any function from what it has seen to a machine. It sees the arriving job and all
   before it, so it can work out its own earlier choices. Unless it is clairvoyant, it sees only the departures that have
   happened. Naming a machine that is not available opens a new one. *)
Definition algorithm := list (Z * option Z) -> nat.
Definition view (clairvoyant : bool) (now : Z) (jobs : list job) : list (Z * option Z) :=
  map (fun j => (arrival j, if clairvoyant || (departure j <=? now) then Some (departure j) else None)) jobs.
Fixpoint play (clairvoyant : bool) (A : algorithm) (jobs : list job) : schedule :=
  match jobs with
  | [] => []
  | j :: earlier =>
      let s := play clairvoyant A earlier in
      let m := A (view clairvoyant (arrival j) jobs) in
      (j, if available s m (arrival j) then m else opened s) :: s
  end.

(* Every deterministic algorithm can be made to pay at least p/q times what some legal schedule does. *)
Definition forced (clairvoyant : bool) (p q : Z) : Prop :=
  forall A, exists jobs s, instance jobs /\ legal jobs s /\ 0 < cost s /\ p * cost s <= q * cost (play clairvoyant A jobs).

(* A mixture is a list of offline schedules with weights. One mixture, fixed before the algorithm is, makes the weighted
   cost of every deterministic algorithm at least p/q times its own. *)
Definition mixture := list (Z * schedule).
Definition weighted (f : schedule -> Z) (mix : mixture) : Z := fold_right (fun x sum => fst x * f (snd x) + sum) 0 mix.
Definition forced_on_average (clairvoyant : bool) (p q : Z) : Prop :=
  exists mix, (forall w s, In (w, s) mix -> 0 < w /\ instance (map fst s) /\ legal (map fst s) s) /\ 0 < weighted cost mix /\
    forall A, p * weighted cost mix <= q * weighted (fun s => cost (play clairvoyant A (map fst s))) mix.

(* A rule says which machines a job may be given, after the schedule so far. It may allow several. *)
Definition rule := schedule -> nat -> job -> Prop.
Fixpoint follows (r : rule) (s : schedule) : Prop :=
  match s with
  | [] => True
  | (j, m) :: earlier =>
      (available earlier m (arrival j) = true \/ m = opened earlier) /\ r earlier m j /\ follows r earlier
  end.

(* An available machine with the greatest rank, if any is available; and the same with ties to the oldest. *)
Definition ranking := schedule -> nat -> job -> Z.
Definition greatest (rank : ranking) : rule := fun s m j =>
  forall other, available s other (arrival j) = true -> available s m (arrival j) = true /\ rank s other j <= rank s m j.
Definition oldest_greatest (rank : ranking) : rule := fun s m j =>
  greatest rank s m j /\
  forall other, (other < m)%nat -> available s other (arrival j) = true -> rank s other j < rank s m j.

(* The last departure from m, or from any machine; or t if that is later. *)
Definition end_of (s : schedule) (m : nat) (t : Z) : Z :=
  fold_right (fun p e => if (snd p =? m)%nat then Z.max (departure (fst p)) e else e) t s.
Definition end_of_all (s : schedule) (t : Z) : Z := fold_right (fun p e => Z.max (departure (fst p)) e) t s.

(* When an available machine fell idle, or t + 1 if it is busy. It ran a job within the last tau. *)
Definition idle_since (s : schedule) (m : nat) (t : Z) : Z := Z.min (t + 1) (end_of s m (t - tau)).

(* The expiry that a non-clairvoyant algorithm sees: the end of the last unit that has begun. *)
Definition current_expiry (s : schedule) (m : nat) (t : Z) : Z := paid_until (filter (fun u => snd u <=? t) (units s)) m t.

(* The number of m's last job, counted from 1 in the order of release. *)
Fixpoint last_job (s : schedule) (m : nat) : nat :=
  match s with [] => 0 | (_, k) :: earlier => if (k =? m)%nat then length s else last_job earlier m end.

Definition by_idleness : ranking := fun s m j => idle_since s m (arrival j).
Definition by_expiry : ranking := fun s m j => expiry s m (arrival j).
Definition by_current_expiry_then_busy : ranking := fun s m j =>
  2 * current_expiry s m (arrival j) + Z.min 1 (load s m (arrival j)).
Definition all_equal : ranking := fun _ _ _ => 0.
Definition by_load : ranking := fun s m j => load s m (arrival j).
Definition by_room : ranking := fun s m j => - load s m (arrival j).
Definition by_fit : ranking := fun s m j => if departure j <=? expiry s m (arrival j) then 1 else 0.
Definition by_last_job : ranking := fun s m _ => Z.of_nat (last_job s m).
(* Ends at or after the job's departure come first, the earliest at the top. The others follow, the latest at the top. *)
Definition by_nearest_end : ranking := fun s m j =>
  let e := end_of s m (arrival j) in if departure j <=? e then departure j + (end_of_all s (arrival j) - e) else e.

Definition least_idle : rule := greatest by_idleness.
Definition clairvoyant_expire_latest : rule := greatest by_expiry.
Definition non_clairvoyant_expire_latest : rule := greatest by_current_expiry_then_busy.
Definition first_fit : rule := oldest_greatest all_equal.
Definition best_fit : rule := oldest_greatest by_load.
Definition worst_fit : rule := oldest_greatest by_room.
Definition fit_first : rule := oldest_greatest by_fit.
Definition move_to_front : rule := greatest by_last_job.
Definition nearest_departure : rule := oldest_greatest by_nearest_end.

(* However the rule's ties are broken, it pays at most c times what any legal schedule does. *)
Definition competitive (r : rule) (c : Z) : Prop :=
  forall online offline, instance (map fst online) -> follows r online -> legal (map fst online) offline ->
    cost online <= c * cost offline.

(* Some algorithm follows the rule on every instance. So the rule is never stuck, and sees no more than it may. *)
Definition playable (clairvoyant : bool) (r : rule) : Prop :=
  exists A : algorithm, forall jobs, instance jobs -> follows r (play clairvoyant A jobs).
End Model.
