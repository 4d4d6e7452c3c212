namespace Cordon.Populations;

/// <summary>A file that a result depends on.</summary>
/// <param name="Path">As the user gave it.</param>
/// <param name="Bytes">Its size on disk.</param>
/// <param name="Hash">The algorithm and the hash in hexadecimal, as in <c>sha256:9f86...</c>.</param>
internal sealed record InputFile(string Path, long Bytes, string Hash);
