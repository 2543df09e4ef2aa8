//! The manual shows what the command really prints.

use crate::support::{build_and_run, folder, lock_file, manifest, mbe_in, workspace};
use std::path::Path;

#[test]
fn the_page_on_debugging() {
    let page = std::fs::read_to_string(workspace().join("docs/debugging.md")).unwrap();
    let (mut program, mut checked) = ("", 0);
    for block in page.split("```").skip(1).step_by(2) {
        let (language, text) = block.split_once('\n').unwrap();
        if language.starts_with("rust") {
            program = text;
        } else if let Some((command, shown)) =
            text.strip_prefix("$ ").and_then(|text| text.split_once('\n'))
        {
            let folder = folder(&[
                ("Cargo.toml", &*manifest("manual", "")),
                ("Cargo.lock", &lock_file()),
                ("src/main.rs", program),
            ]);
            let printed = match command.strip_prefix("mbe ") {
                Some(words) => {
                    let done = mbe_in(folder.path(), words);
                    done.stderr + &done.stdout
                }
                None => {
                    build_and_run(folder.path(), Path::new("src/main.rs"), &["extend_syntax"]).1
                }
            };
            assert_eq!(printed, shown, "{command}");
            checked += 1;
        }
    }
    assert_eq!(checked, page.matches("\n$ ").count());
}
