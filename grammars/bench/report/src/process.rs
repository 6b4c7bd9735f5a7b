//! Running and timing other programs.

use std::ffi::OsStr;
use std::fs::{self, File};
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::sync::OnceLock;
use std::time::{Duration, Instant};

use anyhow::{Context, Result};
use wait4::Wait4;

/// A path in the benchmarks' workspace.
pub fn in_workspace(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).with_file_name(path)
}

/// A path for a file that the benchmarks make.
pub fn scratch(name: &str) -> Result<PathBuf> {
    let folder = in_workspace("target/scratch");
    fs::create_dir_all(&folder)?;
    Ok(folder.join(name))
}

pub fn write_scratch(name: &str, text: &str) -> Result<PathBuf> {
    let path = scratch(name)?;
    fs::write(&path, text)?;
    Ok(path)
}

/// A `Command` with these arguments, which may be of different types.
macro_rules! command {
    ($program:expr $(, $argument:expr)* $(,)?) => {{
        let mut command = std::process::Command::new($program);
        $(command.arg($argument);)*
        command
    }};
}
pub(crate) use command;

pub struct Run {
    /// User and system time, with that of its children.
    pub cpu: Duration,
    pub wall: Duration,
    pub stdout: String,
    pub stderr: String,
}

pub fn run(command: &mut Command) -> Result<Run> {
    run_expecting(0, command)
}

pub fn run_expecting(status: i32, command: &mut Command) -> Result<Run> {
    Ok(run_to_any(&[status], command)?.1)
}

/// `None` if it had to be stopped.
pub fn run_within(seconds: u32, command: &Command) -> Result<Option<Run>> {
    const TIMED_OUT: i32 = 124;
    let mut limited = command!("timeout", seconds.to_string(), command.get_program());
    limited.args(command.get_args()).current_dir(command.get_current_dir().unwrap_or(Path::new(".")));
    limited.envs(command.get_envs().filter_map(|(name, value)| Some((name, value?))));
    let (status, run) = run_to_any(&[0, TIMED_OUT], &mut limited)?;
    Ok((status == 0).then_some(run))
}

fn run_to_any(statuses: &[i32], command: &mut Command) -> Result<(i32, Run)> {
    // Files, because a full pipe would stop the program while we wait for it.
    let file = |name| scratch(&format!("{name}-{}", std::process::id()));
    let (stdout, stderr) = (file("stdout")?, file("stderr")?);
    command.stdin(Stdio::null()).stdout(File::create(&stdout)?).stderr(File::create(&stderr)?);
    let start = Instant::now();
    let ended = command.spawn().with_context(|| format!("cannot run {command:?}"))?.wait4()?;
    let wall = start.elapsed();
    let (stdout, stderr) = (fs::read_to_string(stdout)?, fs::read_to_string(stderr)?);
    let status = ended.status.code().filter(|status| statuses.contains(status));
    let status = status.with_context(|| format!("{command:?} ended with {}\n{stderr}", ended.status))?;
    Ok((status, Run { cpu: ended.rusage.utime + ended.rusage.stime, wall, stdout, stderr }))
}

/// The least CPU time of each command. They take turns.
pub fn race<const N: usize>(rounds: usize, mut commands: [&mut Command; N]) -> Result<[Duration; N]> {
    let mut least = [Duration::MAX; N];
    for _ in 0..rounds {
        for (least, command) in least.iter_mut().zip(&mut commands) {
            *least = run(command)?.cpu.min(*least);
        }
    }
    Ok(least)
}

/// In bytes, by GNU time. Our own child's figure would start at this process's size.
pub fn peak_memory(command: &Command) -> Result<usize> {
    let run = run(command!("time", "-f", "%M", command.get_program()).args(command.get_args()))?;
    Ok(1024 * run.stderr.lines().last().unwrap_or_default().parse::<usize>()?)
}

/// Cargo in `folder`, with no compiler cache.
pub fn cargo(folder: &Path, arguments: impl IntoIterator<Item: AsRef<OsStr>>) -> Command {
    let mut cargo = Command::new(env!("CARGO"));
    cargo.current_dir(folder).args(arguments).env("RUSTC_WRAPPER", "");
    cargo
}

/// Runs a Cargo build, and gives the program that it made for the target `name` in `manifest`'s package.
pub fn built(cargo: &mut Command, manifest: &Path, name: &str) -> Result<PathBuf> {
    let messages = run(cargo.arg("--message-format=json-render-diagnostics"))?.stdout;
    let manifest = manifest.canonicalize()?;
    let messages = messages.lines().filter_map(|line| serde_json::from_str::<serde_json::Value>(line).ok());
    messages
        .filter(|it| it["target"]["name"] == name && it["manifest_path"].as_str() == manifest.to_str())
        .find_map(|it| it["executable"].as_str().or(it["filenames"][0].as_str()).map(PathBuf::from))
        .with_context(|| format!("Cargo built no `{name}`"))
}

/// Builds one of this package's other binaries.
pub fn helper(name: &str, variables: &[(&str, &str)]) -> Result<PathBuf> {
    let mut build = cargo(&in_workspace("report"), ["build", "--release", "--workspace", "--bin", name]);
    built(build.envs(variables.iter().copied()), &in_workspace("report/Cargo.toml"), name)
}

/// The `lrgen` command, built in release as its own workspace builds it.
pub fn lrgen() -> Result<&'static Path> {
    static PATH: OnceLock<PathBuf> = OnceLock::new();
    if let Some(path) = PATH.get() {
        return Ok(path);
    }
    let folder = in_workspace("../../lrgen/cli");
    let mut build = cargo(&folder, ["build", "--release", "--bin", "lrgen", "--target-dir"]);
    let path = built(build.arg(in_workspace("target/cli")), &folder.join("Cargo.toml"), "lrgen")?;
    Ok(PATH.get_or_init(|| path))
}
