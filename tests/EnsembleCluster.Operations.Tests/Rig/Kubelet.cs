using System.Text.RegularExpressions;
using k8s.Models;

namespace EnsembleCluster.Operations.Tests.Rig;

/// <summary>
/// Works out a container's arguments and environment as Kubernetes would, for a process on this machine.
/// </summary>
/// <param name="secrets">The file that stands for each key of each secret.</param>
internal sealed partial class Kubelet(
    TempFolder folder, Manifests manifests, ILookup<string, (string Key, string File)> secrets)
{
    /// <param name="elsewhere">Addresses in the cluster, and what stands for them on loopback.</param>
    public (string[] Arguments, (string, string)[] Environment) Prepare(
        V1PodTemplateSpec pod, params (string There, string Here)[] elsewhere)
    {
        var container = Assert.Single(pod.Spec.Containers);
        elsewhere = [.. elsewhere, .. container.VolumeMounts.SelectMany(mount => Mount(pod, mount))];
        OrderedDictionary<string, string> variables = [];

        // As in Kubernetes, $(NAME) sees only the variables before it.
        string Expand(string text) => Reference().Replace(
            elsewhere.Aggregate(text, (moved, one) => moved.Replace(one.There, one.Here, StringComparison.Ordinal)),
            name => variables[name.Groups[1].Value]);
        foreach (var variable in container.Env)
        {
            variables[variable.Name] = variable.ValueFrom switch
            {
                null => Expand(variable.Value),
                { FieldRef.FieldPath: "status.podIP" } => "127.0.0.1",
                { FieldRef.FieldPath: "metadata.name" } => "silo-7c9d8b6f54-x2k4q",
                { ResourceFieldRef.Resource: "requests.cpu" } =>
                    $"{Math.Ceiling(container.Resources.Requests["cpu"].ToDouble())}",
                { SecretKeyRef: { } secret } =>
                    File.ReadAllText(secrets[secret.Name].Single(one => one.Key == secret.Key).File),
                _ => throw new NotSupportedException($"{variable.Name} has a source that this stand-in lacks."),
            };
        }

        return ([.. container.Args.Select(Expand)], [.. variables.Select(variable => (variable.Key, variable.Value))]);
    }

    private (string, string)[] Mount(V1PodTemplateSpec pod, V1VolumeMount mount)
    {
        var volume = pod.Spec.Volumes?.SingleOrDefault(one => one.Name == mount.Name);
        var files = volume switch
        {
            { Secret.SecretName: { } name } =>
                secrets[name].ToDictionary(one => one.Key, one => File.ReadAllText(one.File)),
            { ConfigMap.Name: { } name } => manifests.All<V1ConfigMap>().Single(one => one.Name() == name).Data,
            _ => new Dictionary<string, string>(),
        };
        var place = Guid.NewGuid().ToString("N");
        return [.. files.Select(
            file => ($"{mount.MountPath}/{file.Key}", folder.Write($"{place}/{file.Key}", file.Value)))];
    }

    [GeneratedRegex(@"\$\((\w+)\)")]
    private static partial Regex Reference();
}
