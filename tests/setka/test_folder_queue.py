from concurrent.futures import ThreadPoolExecutor
from queue import Empty

from kombu import Connection


def connect(folder):
    return Connection(
        transport="setka.processes.folder_queue:Transport", transport_options={"folder": str(folder)}
    )


def send(folder, numbers):
    with connect(folder) as broker:
        for number in numbers:
            broker.Producer().publish(number, routing_key="runs")


def take_all(folder):
    taken = []
    with connect(folder) as broker, broker.SimpleQueue("runs", no_ack=True) as queue:
        while True:
            try:
                taken.append(queue.get_nowait().payload)
            except Empty:
                return taken


def test_messages_outlive_their_sender_and_keep_their_order(tmp_path):
    send(tmp_path, range(12))
    assert take_all(tmp_path) == list(range(12))


def test_each_message_goes_to_exactly_one_of_several_workers(tmp_path):
    send(tmp_path, range(100))
    with ThreadPoolExecutor(4) as pool:
        shares = pool.map(take_all, [tmp_path] * 4)
    assert sorted(number for share in shares for number in share) == list(range(100))


def test_a_spoiled_file_does_not_block_the_queue(tmp_path):
    send(tmp_path, [1])
    (tmp_path / "runs" / "0.json").touch()
    assert take_all(tmp_path) == [1]
