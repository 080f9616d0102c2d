// The members of nanoFramework.System.IO.FileSystem 1.1.93 that the firmware uses.
namespace System.IO
{
    public enum FileMode
    {
        Open = 3,
        Append = 6,
    }

    public enum FileAccess
    {
        Read = 1,
        Write = 2,
    }

    public static class File
    {
        public static extern bool Exists(string path);

        public static extern void Delete(string path);
    }

    public class FileStream : Stream
    {
        public extern FileStream(string path, FileMode mode, FileAccess access);

        public override extern long Length { get; }

        public override extern long Position { get; set; }

        public override extern int Read(byte[] buffer, int offset, int count);

        public override extern void Write(byte[] buffer, int offset, int count);
    }
}
