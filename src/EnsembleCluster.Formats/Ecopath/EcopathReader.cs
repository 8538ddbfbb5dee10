using EnsembleCluster.Ecology.Ecopath;
using EnsembleCluster.Formats.Ecopath.Eiixml;
using EnsembleCluster.Formats.Ecopath.Sheets;
using EnsembleCluster.Formats.Tables;

namespace EnsembleCluster.Formats.Ecopath;

/// <summary>Reads an Ecopath model in any of its forms, and balances it.</summary>
public static class EcopathReader
{
    /// <summary>Whether a file is an Ecopath model, or the table of its groups, and so not a food web.</summary>
    public static bool Recognises(InputFile file)
    {
        try
        {
            return EiixmlReader.Recognises(file) || GroupTable.Recognises(Table.Read(file));
        }
        catch (BadInputException)
        {
            return false;
        }
    }

    /// <exception cref="BadInputException">
    /// A file is missing or can't be read, or the model can't be balanced.
    /// </exception>
    public static EcopathData Read(ModelFiles files)
    {
        var main = files.Main;
        var read = EiixmlReader.Recognises(main) ? EiixmlReader.Read(main) : SheetReader.Read(files);
        try
        {
            return new(read.Format, read.Given, MassBalance.Solve(read.WithStanzas), read.Notes);
        }
        catch (UnbalancedModelException error)
        {
            throw new BadInputException(
                $"{main.Name} can't be balanced. For {Wording.Names(error.Groups)}, {error.Message}", error);
        }
    }

    internal static void RequireSize(string file, int groups)
    {
        if (groups is 0 or > EcopathData.MostGroups)
        {
            throw new BadInputException(
                $"{file} has {Wording.Count(groups, "group")}. A model must have from 1 to {EcopathData.MostGroups}.");
        }
    }
}
