//! How much memory, and how many threads, this process can really have.

use rustix::process::{Resource, getrlimit};
use std::fs::read_to_string;
use std::path::Path;
use std::thread::available_parallelism;

/// The address space of a thread: its stack, and the arena that glibc reserves for it.
const THREAD_BYTES: u64 = 66 << 20;
/// More threads than this only exhaust the system.
const MOST_THREADS_PER_CORE: usize = 4;

pub struct Budget {
    pub bytes: u64,
    /// `None` for all cores.
    pub threads: Option<usize>,
}

impl Budget {
    /// The least of the physical memory, the control group's limit and the room under the resource limits;
    /// and as many of the `threads` as fit.
    pub fn new(threads: Option<usize>) -> Self {
        let cores = || available_parallelism().map_or(1, usize::from);
        let mut threads = threads.map(|count| count.min(MOST_THREADS_PER_CORE * cores()));
        let room = resource_limit().map(|room| {
            // Threads may take a quarter of the address space. The main thread needs none.
            let count = ((room / 4 / THREAD_BYTES) as usize).clamp(1, threads.unwrap_or_else(cores));
            threads = Some(count);
            if count > 1 { room - count as u64 * THREAD_BYTES } else { room }
        });
        let bounds = [kilobytes("/proc/meminfo", "MemTotal:"), control_group_limit(), room];
        let least = bounds.into_iter().flatten().min().unwrap_or(u64::MAX);
        // Fragmentation takes a share that no estimate counts.
        Self { bytes: least - least / 8, threads }
    }
}

/// A field of one of Linux's status files, in bytes.
fn kilobytes(path: &str, key: &str) -> Option<u64> {
    let text = read_to_string(path).ok()?;
    let value = text.lines().find_map(|line| line.strip_prefix(key))?;
    value.trim().strip_suffix(" kB")?.parse::<u64>().ok()?.checked_mul(1024)
}

/// The least limit of this process's control group and its ancestors, in version 2 or 1 of the hierarchy.
fn control_group_limit() -> Option<u64> {
    let groups = read_to_string("/proc/self/cgroup").ok()?;
    let limit = |line: &str| {
        let (root, file, group) = match line.split_once(':')?.1.split_once(':')? {
            ("", group) => ("/sys/fs/cgroup", "memory.max", group),
            ("memory", group) => ("/sys/fs/cgroup/memory", "memory.limit_in_bytes", group),
            _ => return None,
        };
        let read = |group: &Path| read_to_string(Path::new(root).join(group).join(file)).ok()?.trim().parse().ok();
        Path::new(group.trim_start_matches('/')).ancestors().filter_map(read).min()
    };
    groups.lines().filter_map(limit).min()
}

/// What `ulimit -v` and `ulimit -d` leave.
fn resource_limit() -> Option<u64> {
    let room = |(resource, key): (Resource, &str)| {
        Some(getrlimit(resource).current?.saturating_sub(kilobytes("/proc/self/status", key).unwrap_or(0)))
    };
    [(Resource::As, "VmSize:"), (Resource::Data, "VmData:")].into_iter().filter_map(room).min()
}
