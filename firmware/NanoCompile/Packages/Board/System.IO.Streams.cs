// The members of nanoFramework.System.IO.Streams 1.1.96 that the firmware uses.
namespace System.IO
{
    public abstract class Stream : IDisposable
    {
        public abstract long Length { get; }

        public abstract long Position { get; set; }

        public abstract int Read(byte[] buffer, int offset, int count);

        public abstract void Write(byte[] buffer, int offset, int count);

        public extern void Dispose();
    }
}
