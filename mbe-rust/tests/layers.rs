//! The modules import only from those above them in the table of `docs/architecture.md`.

use std::fs;
use std::path::{Path, PathBuf};

const ROOT: &str = env!("CARGO_MANIFEST_DIR");

/// The modules in the table's first column, from the top.
fn layers(page: &str) -> Vec<&str> {
    let (_, section) = page.split_once("## The Rust front end").expect("the section exists");
    let rows = section.lines().skip_while(|line| !line.starts_with('|'));
    rows.map_while(|row| row.split('|').nth(1))
        .flat_map(|cell| cell.split('`').skip(1).step_by(2))
        .collect()
}

fn files(path: PathBuf) -> Vec<PathBuf> {
    match fs::read_dir(&path) {
        Ok(entries) => entries.flat_map(|entry| files(entry.unwrap().path())).collect(),
        Err(_) => vec![path],
    }
}

/// The word after each `crate::`, outside comments and unit tests.
fn imports(source: &str) -> Vec<&str> {
    let lines = source.lines().take_while(|line| *line != "mod tests {");
    lines
        .filter(|line| !line.trim_start().starts_with("//"))
        .flat_map(|line| line.split("crate::").skip(1))
        .filter_map(|path| path.split(|c: char| !c.is_alphanumeric() && c != '_').next())
        .collect()
}

#[test]
fn modules_import_only_from_those_above_them() {
    // A published package has no docs.
    let Ok(page) = fs::read_to_string(Path::new(ROOT).join("../docs/architecture.md")) else {
        return;
    };
    let layers = layers(&page);
    for entry in fs::read_dir(Path::new(ROOT).join("src")).unwrap() {
        let path = entry.unwrap().path();
        let module = path.file_stem().unwrap().to_str().unwrap();
        if module == "lib" {
            continue;
        }
        let row = layers.iter().position(|layer| *layer == module);
        let below = &layers[row.unwrap_or_else(|| panic!("the table lacks `{module}`")) + 1..];
        for file in files(path) {
            for import in imports(&fs::read_to_string(&file).unwrap()) {
                assert!(!below.contains(&import), "{} imports `{import}`", file.display());
            }
        }
    }
}
