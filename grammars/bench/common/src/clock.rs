//! Timing on a busy machine.

use std::time::Duration;

use cpu_time::ThreadTime;

/// The CPU time that this thread spends in `work`, and its result.
pub fn time<T>(work: impl FnOnce() -> T) -> (Duration, T) {
    let start = ThreadTime::now();
    let result = std::hint::black_box(work());
    (start.elapsed(), result)
}

/// The least time of each of `count` contestants. They take turns, so that a slow spell of the
/// machine falls on all alike, and other work can only ever add time.
pub fn race(count: usize, rounds: usize, mut run: impl FnMut(usize) -> Duration) -> Vec<Duration> {
    let mut least = vec![Duration::MAX; count];
    let mut order: Vec<usize> = (0..count).collect();
    let mut random = fastrand::Rng::with_seed(0);
    for _ in 0..rounds {
        random.shuffle(&mut order);
        for &contestant in &order {
            least[contestant] = least[contestant].min(run(contestant));
        }
    }
    least
}
