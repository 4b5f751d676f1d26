using Life;
using static Life.Native;

const int Size = 5;

unsafe
{
    life_board* board = life_new(Size, Size, life_edges.LIFE_EDGES_WRAP);
    foreach (var (x, y) in new[] { (1, 0), (2, 1), (0, 2), (1, 2), (2, 2) })
        life_set(board, x, y, alive: 1); // The raw layer passes C's bool as a byte.

    life_census census = default;
    for (int i = 0; i < 4; i++)
        census = life_step(board);

    Console.WriteLine($"life {LIFE_VERSION}: a glider at generation {census.generation}, {census.population} cells alive");
    for (int y = 0; y < Size; y++)
        Console.WriteLine(string.Join(' ', Enumerable.Range(0, Size).Select(x => life_get(board, x, y) != 0 ? '#' : '.')));

    life_free(board);
}
