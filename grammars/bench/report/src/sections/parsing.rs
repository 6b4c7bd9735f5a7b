//! Parse time with checksum actions.

use std::time::Duration;

use anyhow::{Context, Result, ensure};
use bench_common::{Contestant, Workload, clock};

use crate::process::{self, command};
use crate::table::{self, Ratio, Table, met, row};

const MOST_OF_HAND_WRITTEN: f64 = 1.15;
const ROUNDS: usize = 80;

struct Times {
    lexer: Duration,
    /// The faster, where there are two.
    hand: Duration,
    lalrpop: [Duration; 2],
    lrgen: [Duration; 2],
}

impl Times {
    fn measure(workload: &Workload, rounds: usize) -> Self {
        let language = workload.language;
        let mut contestants = vec![bench_hand::lexer(language)];
        contestants.extend(bench_lalrpop::contestants(language));
        contestants.extend(bench_ours::contestants(language));
        contestants.extend(bench_hand::contestants(language));
        let texts = workload.generate();
        let inputs = texts.inputs();
        check_equal(&contestants[1..], &inputs);
        let times =
            clock::race(contestants.len(), rounds, |it| clock::time(|| contestants[it].run(&inputs)).0);
        Self {
            lexer: times[0],
            lalrpop: [times[1], times[2]],
            lrgen: [times[3], times[4]],
            hand: *times[5..].iter().min().expect("each language has a hand-written parser"),
        }
    }

    fn row(&self, workload: &Workload, target: &str, is_met: bool) -> Vec<String> {
        let mut row = row![workload.title, table::time(self.hand)];
        let others = [self.lexer].into_iter().chain(self.lalrpop).chain(self.lrgen);
        row.extend(others.map(|time| Ratio::of(time, self.hand).to_string()));
        row.extend(row![target, met(is_met)]);
        row
    }

    /// Targets hold for whichever lexer makes lrgen slower.
    fn slower_lrgen(&self) -> Duration {
        self.lrgen[0].max(self.lrgen[1])
    }

    fn faster_lalrpop(&self) -> Duration {
        self.lalrpop[0].min(self.lalrpop[1])
    }
}

fn check_equal(contestants: &[Contestant], inputs: &[&str]) {
    let expected = contestants[0].run(inputs).expect("the inputs are correct");
    let faulty = format!("{} ]", inputs[0]);
    for contestant in contestants {
        assert_eq!(contestant.run(inputs), Some(expected), "{} has another checksum", contestant.name);
        assert_eq!(contestant.run(&[&faulty]), None, "{} accepts a stray bracket", contestant.name);
    }
}

pub fn tables() -> Result<Vec<Table>> {
    let mut rows = Vec::new();
    for workload in &Workload::LARGE {
        let times = Times::measure(workload, ROUNDS);
        let is_met = Ratio::of(times.slower_lrgen(), times.hand).0 <= MOST_OF_HAND_WRITTEN
            && times.slower_lrgen() < times.faster_lalrpop();
        rows.push(times.row(workload, &format!("≤ {MOST_OF_HAND_WRITTEN}×, below LALRPOP"), is_met));
    }
    let times = Times::measure(&Workload::TINY, 12);
    rows.push(times.row(&Workload::TINY, "≤ LALRPOP", times.slower_lrgen() <= times.faster_lalrpop()));
    let header = [
        "Input",
        "Hand-written",
        "Lexer alone",
        "LALRPOP, tables",
        "LALRPOP, ascent",
        "lrgen, `%tokens`",
        "lrgen, built-in lexer",
        "Target",
        "Met",
    ];
    Ok(vec![
        Table::new("Parse time with checksum actions, where hand-written is 1", &header, &rows),
        beside_bison(&Workload::LARGE[1])?,
    ])
}

fn beside_bison(workload: &Workload) -> Result<Table> {
    let (source, program) = (process::scratch("expressions.c")?, process::scratch("expressions")?);
    process::run(&mut command!(
        "bison",
        "-o",
        &source,
        process::in_workspace("report/fixtures/expressions.y")
    ))?;
    process::run(&mut command!("cc", "-O3", "-o", &program, source))?;
    let texts = workload.generate();
    let text = texts.inputs()[0];
    let input = process::write_scratch("expressions.txt", text)?;
    let [_, lrgen] = bench_ours::contestants(workload.language);
    let (mut ours, mut theirs) = (Duration::MAX, Duration::MAX);
    for _ in 0..ROUNDS {
        let (time, checksum) = clock::time(|| (lrgen.parse)(text));
        let printed = process::run(&mut command!(&program, &input))?.stdout;
        let (their_checksum, nanoseconds) =
            printed.split_once(' ').context("the C parser printed no time")?;
        ensure!(checksum == their_checksum.parse().ok(), "the C parser has another checksum");
        (ours, theirs) = (ours.min(time), theirs.min(Duration::from_nanos(nanoseconds.parse()?)));
    }
    let rows = [row![workload.title, table::time(ours), table::time(theirs), Ratio::of(ours, theirs)]];
    let header = ["Input", "lrgen, built-in lexer", "Bison, hand-written C lexer", "Ratio"];
    Ok(Table::new("Beside a Bison parser in C", &header, &rows))
}
