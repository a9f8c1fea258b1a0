(* A checker for mixtures, and its soundness. It groups the instances by what the algorithm has seen, and takes the least
   cost over the placements at each node of that tree. It keeps only what bears on later costs, so that placements which
   leave the same machines share their result, and it leaves a branch once that is known to cost enough. *)
From Coq Require Import Lia FMapPositive.
From Isdcu Require Import Model Counting Units Windows Certificate.

(* Jobs and `offline` are given in release order, as in the mixture's file. *)
Definition entry (weight : Z) (jobs : list (Z * Z)) (offline : list nat) : Z * schedule :=
  (weight, rev (combine (map (fun j => Job (fst j) (snd j)) jobs) offline)).

(* A cell is a machine: how much longer it is paid for, and how much longer each of its jobs runs. A row holds the
   machines in one instance. A state has a row for each instance of a group, since hidden departures may differ. *)
Definition cell := (Z * list Z)%type.
Definition row := list cell.
Definition state := list row.
Definition blank : cell := (0, []).
Definition is_blank (c : cell) : bool := match c with (0, []) => true | _ => false end.
Definition get (r : row) (slot : option nat) : cell := match slot with Some k => nth k r blank | None => blank end.
Definition slots (st : state) : list nat := seq 0 (fold_right (fun r n => Nat.max (length r) n) 0%nat st).

Lemma outside_slots st r k : In r st -> ~ In k (slots st) -> nth k r blank = blank.
Proof.
  unfold slots. rewrite in_seq. intros I N. apply nth_overflow.
  induction st as [|x st IH]; [easy|]. cbn [fold_right] in N. destruct I as [->|I]; [|apply IH; auto]; lia.
Qed.

(* Remembering lower bounds, each with whether it is exact. That flag and the hash do not bear on soundness. *)
Definition same_list {A} (same : A -> A -> bool) := fix go (l r : list A) : bool :=
  match l, r with [], [] => true | x :: l, y :: r => if same x y then go l r else false | _, _ => false end.
Definition same_state : state -> state -> bool :=
  same_list (same_list (fun a b => (fst a =? fst b) && same_list Z.eqb (snd a) (snd b))).

Lemma same_list_sound {A} (same : A -> A -> bool) :
  (forall x y, same x y = true -> x = y) -> forall l r, same_list same l r = true -> l = r.
Proof.
  intros H. induction l as [|x l IH]; intros [|y r]; cbn; try easy. destruct (same x y) eqn:E; [|easy].
  intros. f_equal; auto.
Qed.

Lemma same_state_sound a b : same_state a b = true -> a = b.
Proof.
  do 2 apply same_list_sound. intros [x l] [y r] [E%Z.eqb_eq F]%andb_true_iff. f_equal; [exact E|].
  revert F. apply same_list_sound, Z.eqb_eq.
Qed.

Fixpoint push (p h : positive) : positive :=
  match p with xH => h~1 | xO p => (push p h)~0 | xI p => (push p h)~1 end%positive.
Definition push_time (t : Z) (h : positive) : positive := match t with Zpos p => (push p h~0)~1 | _ => h~0 end%positive.
Definition hash : state -> positive :=
  fold_right (fun r h => fold_right (fun c h => push_time (fst c) (fold_right push_time (xO h) (snd c))) h r) xH.

Definition table := PositiveMap.t (list (state * (Z * bool))).
Definition bucket (h : positive) (t : table) := match PositiveMap.find h t with Some l => l | None => [] end.
Definition remember (h : positive) (st : state) (v : Z) (exact : bool) (t : table) : table :=
  PositiveMap.add h ((st, (v, exact)) :: bucket h t) t.
Definition recall (h : positive) (st : state) (budget : Z) (t : table) : option Z :=
  match find (fun x => same_state (fst x) st) (bucket h t) with
  | Some (_, (v, exact)) => if exact || (budget <=? v) then Some v else None
  | None => None
  end.
Definition bounds (f : state -> Z) (t : table) : Prop := forall h st v exact, In (st, (v, exact)) (bucket h t) -> v <= f st.

Lemma bounds_empty f : bounds f (PositiveMap.empty _).
Proof. intros h st v exact. unfold bucket. now rewrite PositiveMap.gempty. Qed.

Lemma bounds_remember f h st v exact t : bounds f t -> v <= f st -> bounds f (remember h st v exact t).
Proof.
  intros B L k st' v' exact'. unfold bucket, remember. destruct (Pos.eq_dec k h) as [->|N].
  - rewrite PositiveMap.gss. intros [[= <- <- <-]|I]; eauto.
  - rewrite PositiveMap.gso by easy. apply B.
Qed.

Lemma bounds_recall f h st budget t v : bounds f t -> recall h st budget t = Some v -> v <= f st.
Proof.
  intros B. unfold recall. destruct find as [(st' & v' & exact)|] eqn:E; [|easy].
  apply find_some in E as [I <-%same_state_sound]. destruct orb; [|easy]. intros [= <-]. eauto.
Qed.

(* Letting time pass, and then dropping the closed machines and sorting the others. *)
Definition wait (d : Z) (c : cell) : cell := (Z.max 0 (fst c - d), filter (Z.ltb 0) (map (fun e => e - d) (snd c))).

Definition precedes (a b : cell) : bool :=
  match fst a ?= fst b with Lt => true | Gt => false | Eq => hd 0 (snd a) <=? hd 0 (snd b) end.
Fixpoint insert (r : row) (k : nat) (l : list nat) : list nat :=
  match l with
  | [] => [k]
  | x :: rest => if precedes (nth k r blank) (nth x r blank) then k :: l else x :: insert r k rest
  end.
Definition kept (st : state) : list nat :=
  fold_right (fun k l => if forallb (fun r => is_blank (nth k r blank)) st then l else insert (hd [] st) k l) [] (slots st).
Definition tidy (st : state) : state := let ks := kept st in map (fun r => map (fun k => nth k r blank) ks) st.

Lemma insert_in r k l x : x = k \/ In x l -> In x (insert r k l).
Proof. induction l; cbn [insert]; [|destruct precedes]; cbn; intuition. Qed.

Lemma not_kept st r k : In r st -> ~ In k (kept st) -> nth k r blank = blank.
Proof.
  intros I N. destruct (in_dec Nat.eq_dec k (slots st)) as [K|K]; [|eapply outside_slots; eauto].
  unfold kept in N. induction (slots st) as [|x l IH]; [easy|]. cbn [fold_right] in N. destruct forallb eqn:E.
  - destruct K as [->|K]; auto. rewrite forallb_forall in E. specialize (E r I). now destruct (nth k r blank) as [[] []].
  - destruct K as [->|K]; [destruct N|apply IH; auto; contradict N]; apply insert_in; auto.
Qed.

Fixpoint position (k : nat) (l : list nat) : option nat :=
  match l with [] => None | x :: rest => if (x =? k)%nat then Some 0%nat else option_map S (position k rest) end.

Lemma position_spec k l : match position k l with Some i => nth_error l i = Some k | None => ~ In k l end.
Proof.
  induction l as [|x l IH]; cbn; [easy|]. destruct (Nat.eqb_spec x k) as [->|]; [easy|]. destruct position; cbn; tauto.
Qed.

Fixpoint erase (k : nat) (r : row) : row :=
  match r, k with [], _ => [] | _ :: rest, O => blank :: rest | c :: rest, S k => c :: erase k rest end.

Lemma erase_other r : forall k i, i <> k -> nth i (erase k r) blank = nth i r blank.
Proof. induction r; intros [|k] [|i] N; cbn; auto; easy. Qed.

Fixpoint select {A} (mask : list bool) (l : list A) : list A :=
  match mask, l with b :: mask, x :: l => if b then x :: select mask l else select mask l | _, _ => [] end.

Lemma select_map {A B} (test : A -> bool) (f : A -> B) l : select (map test l) (map f l) = map f (filter test l).
Proof. induction l as [|x l IH]; cbn; [|rewrite IH; destruct (test x)]; easy. Qed.

Lemma combine_map {A B C} (f : A -> B) (h : A -> C) l : combine (map f l) (map h l) = map (fun x => (f x, h x)) l.
Proof. induction l; cbn; congruence. Qed.

Definition seen_eq_dec (a b : seen) : {a = b} + {a <> b}.
Proof. repeat decide equality. Defined.

(* The first n jobs of an instance, and the one after them. *)
Definition released (s : schedule) : list job := rev (map fst s).
Definition first (n : nat) (s : schedule) : list job := rev (firstn n (released s)).
Definition coming (n : nat) (s : schedule) : job := nth n (released s) (Job 0 0).

Lemma first_next n s : (n < length s)%nat -> first (S n) s = coming n s :: first n s.
Proof.
  rewrite <- (map_length fst), <- rev_length. unfold first, coming. fold (released s). generalize (released s). intros l.
  revert n. induction l as [|j l IH]; intros [|n] L; cbn [length] in L; try easy.
  rewrite (firstn_cons (S n)), (firstn_cons n). cbn [rev nth]. rewrite IH by lia. easy.
Qed.

Section Checker.
Context {R : rules}.
Variable clairvoyant : bool.

Definition free (c : cell) : bool := (0 <? fst c) && (count (Z.ltb 0) (snd c) <? g).
Definition price (c : cell) (len : Z) : Z := Z.max 0 ((len - Z.max (fst c) 0 + tau - 1) / tau).

(* The chosen machine moves to the head of the row. No slot means a new machine. *)
Definition place (slot : option nat) (len : Z) (r : row) : row :=
  let c := get r slot in
  (Z.max (fst c) 0 + price c len * tau, len :: snd c) :: match slot with Some k => erase k r | None => r end.

(* `jobs` has, for each row, the weight of its instance and the length of the arriving job. *)
Definition after (jobs : list (Z * Z)) (st : state) (slot : option nat) : state :=
  map (fun x => place slot (snd (fst x)) (snd x)) (combine jobs st).
Definition bill (jobs : list (Z * Z)) (st : state) (slot : option nat) : Z :=
  fold_right (fun x sum => price (get (snd x) slot) (snd (fst x)) * fst (fst x) + sum) 0 (combine jobs st).

Definition free_in_all (st : state) (k : nat) : bool := forallb (fun r => free (nth k r blank)) st.

(* Instances that look alike agree on which machines are available. Answering 0 if they did not saves proving it. *)
Definition least (try : option nat -> Z) (st : state) : Z :=
  fold_right (fun k best => if free_in_all st k then Z.min (try (Some k)) best
                            else if existsb (fun r => free (nth k r blank)) st then Z.min 0 best else best)
             (try None) (slots st).

Definition sight (n : nat) (s : schedule) : seen := view clairvoyant (arrival (coming n s)) (first (S n) s).
Definition goes_on (n : nat) (now : Z) (x : Z * schedule) : bool :=
  (n <? length (snd x))%nat && (now <=? arrival (coming n (snd x))).
Definition shows (n : nat) (v : seen) (x : Z * schedule) : bool := if seen_eq_dec (sight n (snd x)) v then true else false.

(* A node holds the instances that look alike at their next job, which arrives after `delay`. `take` marks those among its
   parent's instances. `leave` marks the others, which are in the nodes `beside` it. *)
Inductive plan := Done | Node (take leave : list bool) (delay : Z) (jobs : list (Z * Z)) (below beside : plan).

Fixpoint merge (fuel n : nat) (now : Z) (group : mixture) : plan :=
  match fuel, find (goes_on n now) group with
  | S fuel, Some leader =>
      let t := arrival (coming n (snd leader)) in
      let v := sight n (snd leader) in
      let alike x := goes_on n now x && shows n v x in
      let unlike x := goes_on n now x && negb (shows n v x) in
      Node (map alike group) (map unlike group) (t - now)
           (map (fun x => (fst x, departure (coming n (snd x)) - t)) (filter alike group))
           (merge fuel (S n) t (filter alike group)) (merge fuel n now (filter unlike group))
  | _, _ => Done
  end.

Definition enter (take : list bool) (delay : Z) (st : state) : state := tidy (map (map (wait delay)) (select take st)).
Definition best (jobs : list (Z * Z)) (below : state -> Z) (st : state) : Z :=
  least (fun slot => bill jobs st slot + below (after jobs st slot)) st.

(* The least weighted cost from a state on. It is too slow to run, so `search` runs in its place. *)
Fixpoint value (tree : plan) (st : state) : Z :=
  match tree with
  | Done => 0
  | Node take leave delay jobs below beside =>
      Z.max 0 (best jobs (value below) (enter take delay st) + value beside (select leave st))
  end.

(* A search returns a lower bound, which is exact if it is below the budget. Its memory has a table for each node. *)
Inductive memory := Nothing | Tables (here : table) (below beside : memory).
Definition tables (mem : memory) : table * memory * memory :=
  match mem with Nothing => (PositiveMap.empty _, Nothing, Nothing) | Tables t below beside => (t, below, beside) end.

Definition search_least (try : option nat -> Z -> memory -> Z * memory) (st : state) :=
  fix go (ks : list nat) (budget : Z) (mem : memory) : Z * memory :=
    match ks with
    | [] => try None budget mem
    | k :: ks =>
        if free_in_all st k then
          let (v, mem) := try (Some k) budget mem in let (w, mem) := go ks (Z.min v budget) mem in (Z.min v w, mem)
        else if existsb (fun r => free (nth k r blank)) st then let (w, mem) := go ks budget mem in (Z.min 0 w, mem)
        else go ks budget mem
    end.

Definition search_best (jobs : list (Z * Z)) (below : state -> Z -> memory -> Z * memory) (st : state) :=
  search_least (fun slot budget mem =>
    let paid := bill jobs st slot in
    if budget <=? paid then (paid, mem)
    else let (v, mem) := below (after jobs st slot) (budget - paid) mem in (paid + v, mem)) st (slots st).

Fixpoint search (tree : plan) (st : state) (budget : Z) (mem : memory) : Z * memory :=
  match tree with
  | Done => (0, mem)
  | Node take leave delay jobs below beside =>
      if budget <=? 0 then (0, mem) else
      let '(t, mem_below, mem_beside) := tables mem in
      let entered := enter take delay st in
      let h := hash entered in
      let '(v, t, mem_below) :=
        match recall h entered budget t with
        | Some v => (v, t, mem_below)
        | None => let (v, mem_below) := search_best jobs (search below) entered budget mem_below in
                  (v, remember h entered v (v <? budget) t, mem_below)
        end in
      let (w, mem_beside) := search beside (select leave st) (budget - v) mem_beside in
      (v + w, Tables t mem_below mem_beside)
  end.

Definition least_cost (mix : mixture) (budget : Z) : Z :=
  let fuel := fold_right (fun x n => length (snd x) + n)%nat 0%nat mix in
  let start := fold_right (fun x t => Z.min (arrival (coming 0 (snd x))) t) 0 mix in
  fst (search (merge fuel 0 start mix) (map (fun _ => []) mix) budget Nothing).

Definition check_mixture (p q : Z) (mix : mixture) : bool :=
  let offline := weighted cost mix in
  forallb (fun x => (0 <? fst x) && fits (snd x)) mix && (0 <? offline) && (0 <? q) &&
  (p * offline <=? q * least_cost mix ((p * offline + q - 1) / q)).

Fixpoint truthful (tree : plan) (mem : memory) : Prop :=
  match tree with
  | Done => True
  | Node _ _ _ jobs below beside =>
      let '(t, mem_below, mem_beside) := tables mem in
      bounds (best jobs (value below)) t /\ truthful below mem_below /\ truthful beside mem_beside
  end.
Definition finds (tree : plan) (run : Z -> memory -> Z * memory) (v : Z) : Prop :=
  forall budget mem, truthful tree mem -> fst (run budget mem) <= v /\ truthful tree (snd (run budget mem)).

Lemma truthful_nothing tree : truthful tree Nothing.
Proof. induction tree; cbn [truthful tables]; auto using bounds_empty. Qed.

Lemma value_nonneg tree st : 0 <= value tree st.
Proof. destruct tree; cbn [value]; lia. Qed.

Lemma search_least_sound tree run try st :
  (forall slot, finds tree (run slot) (try slot)) -> finds tree (search_least run st (slots st)) (least try st).
Proof.
  intros H. unfold least. induction (slots st) as [|k ks IH]; [apply H|]. intros budget mem T. cbn [search_least fold_right].
  destruct free_in_all; [|destruct existsb; [|auto]].
  - destruct (H (Some k) budget mem T) as [V U]. destruct run as [v next].
    destruct (IH (Z.min v budget) next U) as [W X]. destruct search_least. cbn [fst snd] in *. split; [lia|easy].
  - destruct (IH budget mem T) as [W X]. destruct search_least. cbn [fst snd] in *. split; [lia|easy].
Qed.

Lemma search_best_sound tree jobs st : (forall next, finds tree (search tree next) (value tree next)) ->
  finds tree (search_best jobs (search tree) st) (best jobs (value tree) st).
Proof.
  intros H. apply search_least_sound. intros slot budget mem T. cbn zeta.
  pose proof (value_nonneg tree (after jobs st slot)). destruct (H (after jobs st slot) (budget - bill jobs st slot) mem T).
  destruct (budget <=? _); [|destruct search]; cbn [fst snd] in *; (split; [lia|easy]).
Qed.

Lemma search_sound tree : forall st, finds tree (search tree st) (value tree st).
Proof.
  induction tree as [|take leave delay jobs below Below beside Beside]; intros st budget mem T; [easy|]. cbn [search value].
  destruct (budget <=? 0); [split; [apply Z.le_max_l|easy]|].
  cbn [truthful] in T. destruct (tables mem) as [[t mem_below] mem_beside], T as (B & T & U).
  set (entered := enter take delay st). destruct recall as [v|] eqn:E.
  - apply (bounds_recall _ _ _ _ _ _ B) in E. destruct (Beside (select leave st) (budget - v) _ U).
    destruct (search beside). cbn [fst snd truthful tables] in *. split; [lia|easy].
  - destruct (search_best_sound below jobs entered Below budget _ T). destruct search_best as [v next].
    destruct (Beside (select leave st) (budget - v) _ U). destruct (search beside). cbn [fst snd truthful tables] in *.
    split; [lia|auto using bounds_remember].
Qed.

(* What a cell says about a machine of the model. *)
Definition describes (s : schedule) (m : nat) (now : Z) (c : cell) : Prop :=
  forall d, 0 <= d -> expiry s m (now + d) = now + Z.max (fst c) d /\ load s m (now + d) = count (Z.ltb d) (snd c).

Lemma describes_unused s m now : (opened s <= m)%nat -> describes s m now blank.
Proof.
  intros L d D. assert (N : forall j, ~ In (j, m) s) by (intros j I%opened_in; lia). cbn [blank fst snd count]. split.
  - destruct (paid_spec (units s) m (now + d)) as (_ & _ & [E|(u & (j & []%N & _)%unit_has_job & _)]). unfold expiry. lia.
  - pose proof (load_nonneg s m (now + d)). enough (~ 0 < load s m (now + d)) by lia. now intros (j & []%N & _)%load_pos.
Qed.

Lemma describes_wait s m now t c : now <= t -> describes s m now c -> describes s m t (wait (t - now) c).
Proof.
  intros L H d D. replace (t + d) with (now + (t - now + d)) by lia. destruct (H (t - now + d)) as [-> ->]; [lia|].
  cbn [wait fst snd]. split; [lia|]. induction (snd c) as [|e l IH]; [easy|]. cbn [map filter count]. rewrite IH.
  destruct (Z.ltb_spec 0 (e - (t - now))); cbn [count];
    destruct (Z.ltb_spec (t - now + d) e), (Z.ltb_spec d (e - (t - now))); lia.
Qed.

Lemma describes_now s m t c : describes s m t c -> expiry s m t = t + Z.max (fst c) 0 /\ available s m t = free c.
Proof.
  intros H. destruct (H 0) as [E L]; [lia|]. rewrite Z.add_0_r in *. unfold available, free. rewrite E, L.
  split; [easy|]. f_equal. apply eq_true_iff_eq. rewrite !Z.ltb_lt. lia.
Qed.

Lemma paid_after us m k from t n : forall a,
  paid_until (map (fun i => (m, from + tau * Z.of_nat i)) (seq a n) ++ us) k t =
  if (m =? k)%nat && (0 <? n)%nat then Z.max (from + tau * Z.of_nat (a + n)) (paid_until us k t) else paid_until us k t.
Proof.
  pose proof tau_positive. unfold paid_until. induction n as [|n IH]; intros a; [now rewrite andb_false_r|].
  cbn [seq map app fold_right fst snd]. rewrite IH. destruct (m =? k)%nat; [|easy].
  destruct n; cbn [andb Nat.ltb Nat.leb]; nia.
Qed.

Lemma describes_other s j m k t c : m <> k -> describes s k t c -> describes ((j, m) :: s) k t c.
Proof.
  intros N%Nat.eqb_neq H d D. rewrite load_cons. unfold expiry. cbn [units]. rewrite paid_after, N. apply H, D.
Qed.

Lemma describes_chosen s j m c (len := departure j - arrival j) : describes s m (arrival j) c ->
  cost ((j, m) :: s) = cost s + price c len /\
  describes ((j, m) :: s) m (arrival j) (Z.max (fst c) 0 + price c len * tau, len :: snd c).
Proof.
  intros H. pose proof tau_positive. destruct (describes_now _ _ _ _ H) as [E _]. unfold expiry in E.
  assert (U : units ((j, m) :: s) =
    map (fun i => (m, arrival j + Z.max (fst c) 0 + tau * Z.of_nat i)) (seq 0 (Z.to_nat (price c len))) ++ units s).
  { cbn [units]. rewrite E. do 3 f_equal. unfold price, len. rewrite Z.sub_add_distr. lia. }
  assert (P : 0 <= price c len) by apply Z.le_max_l. split.
  - unfold cost. rewrite U, app_length, map_length, seq_length. lia.
  - intros d D. destruct (H d D) as [X L]. unfold expiry in *. rewrite load_cons, U, paid_after, Nat.eqb_refl, X, L.
    cbn [andb fst snd count Nat.add]. rewrite Z2Nat.id by easy. split.
    + destruct (Nat.ltb_spec 0 (Z.to_nat (price c len))); [|replace (price c len) with 0]; lia.
    + f_equal. replace (runs j (arrival j + d)) with (d <? len); [easy|].
      apply eq_true_iff_eq. rewrite runs_iff, Z.ltb_lt. lia.
Qed.

Section Algorithm.
Variable A : algorithm.

Definition played (n : nat) (x : Z * schedule) : schedule := play clairvoyant A (first n (snd x)).
Definition still_due (n : nat) : mixture -> Z :=
  weighted (fun s => cost (play clairvoyant A (map fst s)) - cost (play clairvoyant A (first n s))).
Definition positive_weights (group : mixture) : Prop := forall x, In x group -> 0 < fst x.

Lemma cost_grows n s : cost (play clairvoyant A (first n s)) <= cost (play clairvoyant A (map fst s)).
Proof.
  rewrite <- (rev_involutive (map fst s)). fold (released s). rewrite <- (firstn_skipn n (released s)), rev_app_distr.
  fold (first n s). induction (rev (skipn n (released s))); [easy|]. unfold cost in *. cbn [app play units].
  rewrite app_length. lia.
Qed.

Lemma due_parts n f h group : positive_weights group -> (forall x, f x && h x = false) ->
  still_due n (filter f group) + still_due n (filter h group) <= still_due n group.
Proof.
  intros W D. induction group as [|x l IH]; [easy|]. specialize (IH (fun y I => W y (or_intror I))).
  specialize (W x (or_introl eq_refl)). specialize (D x). pose proof (cost_grows n (snd x)).
  unfold still_due, weighted in *. cbn [filter]. destruct (f x), (h x); try easy; cbn [fold_right]; nia.
Qed.

Lemma due_nonneg n group : positive_weights group -> 0 <= still_due n group.
Proof.
  intros W. pose proof (due_parts n (fun _ => false) (fun _ => false) group W (fun _ => eq_refl)) as H.
  replace (filter _ group) with (@nil (Z * schedule)) in H; [exact H|]. clear. now induction group.
Qed.

(* The state describes what the algorithm has done with the first n jobs. Each machine has its own slot, or is blank. *)
Definition tracks (n : nat) (now : Z) (group : mixture) (st : state) : Prop :=
  exists (rows : Z * schedule -> row) (slot : nat -> option nat) (fresh : nat),
    st = map rows group /\ (forall a b k, slot a = Some k -> slot b = Some k -> a = b) /\
    forall x, In x group -> opened (played n x) = fresh /\ forall m, describes (played n x) m now (get (rows x) (slot m)).

Lemma tracks_select n now group st f : tracks n now group st -> tracks n now (filter f group) (select (map f group) st).
Proof.
  intros (rows & slot & fresh & -> & Own & H). exists rows, slot, fresh. rewrite select_map. do 2 (split; [easy|]).
  intros x [I _]%filter_In. auto.
Qed.

Lemma tracks_wait n now t group st : now <= t -> tracks n now group st -> tracks n t group (map (map (wait (t - now))) st).
Proof.
  intros L (rows & slot & fresh & -> & Own & H). exists (fun x => map (wait (t - now)) (rows x)), slot, fresh.
  rewrite map_map. do 2 (split; [easy|]). intros x [O D]%H. split; [easy|]. intros m.
  assert (B : wait (t - now) blank = blank) by (unfold wait, blank; cbn [fst snd map filter]; f_equal; lia).
  specialize (D m). apply (describes_wait _ _ _ t) in D; [|easy].
  destruct (slot m); cbn [get] in *; rewrite <- B; [rewrite map_nth|]; exact D.
Qed.

Lemma tracks_tidy n now group st : tracks n now group st -> tracks n now group (tidy st).
Proof.
  intros (rows & slot & fresh & E & Own & H).
  exists (fun x => map (fun k => nth k (rows x) blank) (kept st)),
         (fun m => match slot m with Some k => position k (kept st) | None => None end), fresh.
  split; [subst; unfold tidy; now rewrite map_map|split].
  - intros a b i. specialize (Own a b). destruct (slot a) as [k|], (slot b) as [l|]; try easy. intros K L.
    pose proof (position_spec k (kept st)) as P. pose proof (position_spec l (kept st)) as Q. rewrite K in P. rewrite L in Q.
    apply (Own k); congruence.
  - intros x I. destruct (H x I) as [O D]. split; [easy|]. intros m. specialize (D m). destruct (slot m) as [k|]; [|easy].
    pose proof (position_spec k (kept st)) as P. destruct position; cbn [get] in *.
    + erewrite nth_error_nth; [exact D|]. apply (map_nth_error (fun k => nth k (rows x) blank)), P.
    + rewrite (not_kept st) in D; auto. subst. now apply in_map.
Qed.

(* Whatever machine the algorithm names, `least` has tried that move. *)
Lemma least_spec try st named :
  least try st <= 0 \/
  (least try st <= try named /\ forall r, In r st -> free (get r named) = true) \/
  (least try st <= try None /\ forall r, In r st -> free (get r named) = false).
Proof.
  assert (New : least try st <= try None).
  { unfold least. induction (slots st); cbn [fold_right]; [|destruct free_in_all; [|destruct existsb]]; lia. }
  destruct named as [k|]; [|auto]. cbn [get]. destruct (existsb (fun r => free (nth k r blank)) st) eqn:E.
  - assert (K : In k (slots st)).
    { destruct (in_dec Nat.eq_dec k (slots st)); [easy|]. apply existsb_exists in E as (r & I & F).
      now rewrite (outside_slots st) in F. }
    assert (L : least try st <= if free_in_all st k then try (Some k) else 0).
    { clear New. unfold least. induction (slots st) as [|i l IH]; [easy|]. cbn [fold_right]. destruct K as [->|K%IH].
      - rewrite E. destruct free_in_all; lia.
      - clear E IH. destruct (free_in_all st i); [|destruct existsb]; lia. }
    destruct (free_in_all st k) eqn:F; [|auto]. right. left. split; [easy|]. now apply forallb_forall.
  - right. right. split; [easy|]. intros r I. apply not_true_is_false. intros F.
    apply not_true_iff_false in E. apply E, existsb_exists. eauto.
Qed.

Lemma best_sound n t v group st below (jobs := map (fun x => (fst x, departure (coming n (snd x)) - t)) group) :
  positive_weights group ->
  (forall x, In x group -> (n < length (snd x))%nat /\ arrival (coming n (snd x)) = t /\ sight n (snd x) = v) ->
  (forall next, tracks (S n) t group next -> below next <= still_due (S n) group) ->
  tracks n t group st -> best jobs below st <= still_due n group.
Proof.
  intros W G Below (rows & slot & fresh & E & Own & H).
  assert (Move : forall m k, (k = slot m \/ k = None) ->
    (forall x, In x group -> played (S n) x = (coming n (snd x), m) :: played n x /\ describes (played n x) m t (get (rows x) k)) ->
    bill jobs st k + below (after jobs st k) <= still_due n group).
  { intros m k K M. subst st. unfold bill, after, jobs. rewrite combine_map, map_map. cbn [fst snd].
    eapply Z.le_trans; [apply Z.add_le_mono_l, Below|].
    - eexists _, (fun a => if (a =? m)%nat then Some 0%nat else option_map S (slot a)), (Nat.max (S m) fresh).
      split; [reflexivity|split].
      + intros a b i. specialize (Own a b (pred i)).
        destruct (Nat.eqb_spec a m), (Nat.eqb_spec b m), (slot a), (slot b); cbn; try congruence.
        intros [= <-] [= ->]. auto.
      + intros x I. destruct (M x I) as [-> C], (H x I) as [<- D], (G x I) as (_ & T & _). split; [easy|]. intros a.
        destruct (Nat.eqb_spec a m) as [->|N]; [rewrite <- T in *; apply describes_chosen, C|].
        apply describes_other; [auto|]. specialize (D a). destruct (slot a) as [i|] eqn:Sa; [|easy].
        destruct k as [k|]; [|easy]. cbn [option_map get place nth]. rewrite erase_other; [easy|].
        intros ->. destruct K; [eauto|easy].
    - clear - M G. unfold still_due, weighted. induction group as [|x l IH]; [easy|].
      specialize (IH (fun y I => G y (or_intror I)) (fun y I => M y (or_intror I))).
      destruct (M x (or_introl eq_refl)) as [P C], (G x (or_introl eq_refl)) as (_ & T & _). rewrite <- T in C.
      apply describes_chosen in C as [C _]. rewrite <- P, T in C. unfold played in C.
      cbn [map fold_right fst snd]. rewrite C. lia. }
  assert (Step : forall x, In x group ->
    played (S n) x = (coming n (snd x), if free (get (rows x) (slot (A v))) then A v else fresh) :: played n x).
  { intros x I. destruct (G x I) as (L & T & V), (H x I) as [<- D], (describes_now _ _ _ _ (D (A v))) as [_ <-].
    unfold played, sight in *. rewrite first_next in * by easy. cbn [play]. now rewrite V, T. }
  assert (Row : forall x, In x group -> In (rows x) st) by (subst st; apply in_map).
  edestruct (least_spec (fun k => bill jobs st k + below (after jobs st k)) st (slot (A v))) as [L|[[L F]|[L F]]];
    apply (Z.le_trans _ _ _ L).
  - now apply due_nonneg.
  - apply (Move (A v)); [auto|]. intros x I. rewrite Step, F by auto. split; [easy|now apply H].
  - apply (Move fresh); [auto|]. intros x I. rewrite Step, F by auto. split; [easy|].
    apply describes_unused. now destruct (H x I) as [-> _].
Qed.

Lemma value_sound fuel : forall n now group st,
  positive_weights group -> tracks n now group st -> value (merge fuel n now group) st <= still_due n group.
Proof.
  induction fuel as [|fuel IH]; intros n now group st W T; cbn [merge]; [now apply due_nonneg|].
  destruct find as [leader|] eqn:F; [|now apply due_nonneg]. apply find_some in F as [_ [L%Nat.ltb_lt Now%Z.leb_le]%andb_true_iff].
  assert (Part : forall f, positive_weights (filter f group)) by (intros f x [I _]%filter_In; auto).
  cbn [value]. apply Z.max_lub; [now apply due_nonneg|].
  eapply Z.le_trans; [apply Z.add_le_mono|apply due_parts; [easy|]].
  - apply best_sound with (v := sight n (snd leader)); auto; [|now apply tracks_tidy, tracks_wait, tracks_select].
    intros x [_ [[X%Nat.ltb_lt _]%andb_true_iff V]%andb_true_iff]%filter_In. unfold shows in V.
    destruct seen_eq_dec as [E|]; [|easy]. repeat split; auto. unfold sight in E. rewrite !first_next in E by easy. now injection E.
  - now apply IH, tracks_select.
  - intros x. cbn beta. now destruct goes_on, shows.
Qed.

Lemma least_cost_sound mix budget :
  positive_weights mix -> least_cost mix budget <= weighted (fun s => cost (play clairvoyant A (map fst s))) mix.
Proof.
  intros W. eapply Z.le_trans; [apply search_sound, truthful_nothing|]. eapply Z.le_trans; [apply value_sound; [easy|]|].
  - exists (fun _ => []), (fun _ => None), 0%nat. do 2 (split; [easy|]). intros x _. split; [easy|].
    intros m. apply describes_unused, Nat.le_0_l.
  - clear W. unfold still_due, weighted. induction mix; [easy|]. cbn [fold_right].
    change (cost (play _ _ (first 0 (snd a)))) with 0. lia.
Qed.
End Algorithm.

Theorem check_mixture_sound p q mix : check_mixture p q mix = true -> forced_on_average clairvoyant p q.
Proof.
  unfold check_mixture. rewrite !andb_true_iff, forallb_forall, !Z.ltb_lt, Z.leb_le. intros [[[All P] Q] B].
  setoid_rewrite andb_true_iff in All. setoid_rewrite Z.ltb_lt in All. exists mix. split; [|split; [easy|]].
  - intros w s [W [I L]%fits_sound]%All. now repeat split.
  - intros A. apply (Z.le_trans _ _ _ B), Z.mul_le_mono_nonneg_l; [lia|]. apply least_cost_sound. now intros x []%All.
Qed.
End Checker.
