using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Sqlite;
using static Sqlite.Native;

unsafe
{
    sqlite3* db;
    fixed (byte* name = ":memory:"u8)
        Check(sqlite3_open(name, &db));

    fixed (byte* sql = """
        CREATE TABLE moon (name TEXT, planet TEXT, radius_km INTEGER);
        INSERT INTO moon VALUES ('Io', 'Jupiter', 1822), ('Ganymede', 'Jupiter', 2634),
                                ('Titan', 'Saturn', 2575), ('Moon', 'Earth', 1737);
        SELECT planet, name AS largest, max(radius_km) AS km FROM moon GROUP BY planet ORDER BY km DESC;
        """u8)
        Check(sqlite3_exec(db, sql, &PrintRow, null, null));

    Check(sqlite3_close(db));
}

[UnmanagedCallersOnly(CallConvs = [typeof(CallConvCdecl)])]
static unsafe int PrintRow(void* context, int count, byte** values, byte** names)
{
    Console.WriteLine(string.Join(", ", Enumerable.Range(0, count).Select(i => $"{Text(names[i])}: {Text(values[i])}")));
    return SQLITE_OK;
}

static unsafe void Check(int status)
{
    if (status != SQLITE_OK)
        throw new InvalidOperationException(Text(sqlite3_errstr(status)));
}

static unsafe string? Text(byte* utf8) => Marshal.PtrToStringUTF8((nint)utf8);
