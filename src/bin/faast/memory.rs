//! How much memory this process can really have.

use std::fs::read_to_string;
use std::path::Path;

/// The least of the physical memory, the control group's limit and the room under the resource limits, in bytes.
pub fn available() -> u64 {
    let bounds = [kilobytes("/proc/meminfo", "MemTotal:"), control_group_limit(), resource_limit()];
    let least = bounds.into_iter().flatten().min().unwrap_or(u64::MAX);
    // Stacks, the allocator's arenas and fragmentation take a share that no estimate counts.
    least - least / 8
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
#[cfg(unix)]
fn resource_limit() -> Option<u64> {
    use rustix::process::{Resource, getrlimit};
    let room = |(resource, key): (Resource, &str)| {
        Some(getrlimit(resource).current?.saturating_sub(kilobytes("/proc/self/status", key).unwrap_or(0)))
    };
    [(Resource::As, "VmSize:"), (Resource::Data, "VmData:")].into_iter().filter_map(room).min()
}

#[cfg(not(unix))]
fn resource_limit() -> Option<u64> {
    None
}
