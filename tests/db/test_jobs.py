import hashlib


def test_a_job_records_the_digest_of_each_input_file_as_it_is_now(store, tmp_path):
    for content in b"one", b"other":
        (path := tmp_path / "news.txt").write_bytes(content)
        store.jobs.record("job", [path, "-"], {}, {"names": 1})
        digests = {str(path): hashlib.sha256(content).hexdigest()}
        assert store.jobs.last("job").summary == {"names": 1, "sha256": digests}
