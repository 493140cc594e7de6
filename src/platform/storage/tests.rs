//! Both storages keep the same contract.

use std::io::ErrorKind;
use std::path::Path;

use super::{Disk, InMemory, Storage};

/// Runs a check in an empty folder of each storage.
fn on_both(check: impl Fn(&dyn Storage, &Path)) {
    let folder = tempfile::tempdir().unwrap();
    check(&Disk, &Disk.canonical(folder.path()).unwrap());
    let memory = InMemory::default();
    memory.create_folder("/home".as_ref()).unwrap();
    check(&memory, "/home".as_ref());
}

#[test]
fn what_is_written_can_be_read_renamed_and_removed() {
    on_both(|storage, root| {
        let old = root.join("a");
        let new = root.join("b");
        storage.write(&old, b"first").unwrap();
        let stamp = storage.stamp(&old);
        storage.write(&old, b"second").unwrap();
        assert_ne!(storage.stamp(&old), stamp);
        assert_eq!(storage.read(&old, 3).unwrap(), b"sec");

        storage.rename(&old, &new).unwrap();
        storage.rename(&new, &new).unwrap();
        assert_eq!(storage.read(&new, u64::MAX).unwrap(), b"second");
        assert_eq!(storage.read(&old, 9).unwrap_err().kind(), ErrorKind::NotFound);

        storage.remove(&new).unwrap();
        assert!(!storage.exists(&new) && storage.list(root).unwrap().is_empty());
    });
}

#[test]
fn a_stream_replaces_the_file() {
    on_both(|storage, root| {
        let path = root.join("trace");
        storage.write(&path, b"a longer, older text").unwrap();
        let mut stream = storage.stream(&path).unwrap();
        stream.write_all(b"one ").unwrap();
        stream.write_all(b"two").unwrap();
        assert_eq!(storage.read(&path, 99).unwrap(), b"one two");
    });
}

#[test]
fn folders_list_what_is_directly_in_them() {
    on_both(|storage, root| {
        storage.create_folder(&root.join("a/b/c")).unwrap();
        storage.write(&root.join("a/file"), b"").unwrap();
        let mut listed = storage.list(&root.join("a")).unwrap();
        listed.sort();
        assert_eq!(listed, [root.join("a/b"), root.join("a/file")]);
        assert!(storage.is_folder(&listed[0]) && storage.is_file(&listed[1]));
        assert_eq!(
            storage.canonical(&root.join("a/b/.././file")),
            Some(root.join("a/file"))
        );
        assert_eq!(storage.canonical(&root.join("a/missing")), None);
    });
}

#[test]
fn files_and_folders_do_not_take_each_others_place() {
    on_both(|storage, root| {
        let file = root.join("file");
        storage.write(&file, b"kept").unwrap();
        assert!(storage.write(root, b"").is_err());
        assert!(storage.write(&root.join("missing/file"), b"").is_err());
        assert!(storage.create_folder(&file.join("below")).is_err());
        assert!(storage.list(&file).is_err());
        assert!(storage.remove(root).is_err());
        assert!(storage.rename(&file, &root.join("missing/file")).is_err());
        assert_eq!(storage.read(&file, 9).unwrap(), b"kept");
    });
}
