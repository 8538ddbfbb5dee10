using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using EnsembleCluster.Formats;
using Orleans.Configuration;
using Orleans.Connections.Security;

namespace EnsembleCluster.Silo.Security;

/// <summary>
/// Both ends of every connection show a certificate from the cluster's own authority. Host names are not checked, since
/// pods' addresses change and clients come through forwards. Instead a silo must have a server's certificate.
/// </summary>
internal sealed class MutualTls
{
    private static readonly Oid Server = new("1.3.6.1.5.5.7.3.1");
    private static readonly Oid Client = new("1.3.6.1.5.5.7.3.2");

    private readonly X509Certificate2 own;
    private readonly X509Certificate2Collection authorities = [];
    private readonly X509Certificate2Collection ownChain = [];

    /// <summary>Reads the PEM files, and checks now what would otherwise fail at each connection.</summary>
    public MutualTls(string certificateFile, string keyFile, string authorityFile, bool forSilo)
    {
        own = Read($"{certificateFile} and its key {keyFile}", () =>
        {
            ownChain.ImportFromPemFile(certificateFile);

            // Windows can't do TLS with a key that was only ever read from PEM.
            using var pem = X509Certificate2.CreateFromPemFile(certificateFile, keyFile);
            return X509CertificateLoader.LoadPkcs12(pem.Export(X509ContentType.Pkcs12), null);
        });
        Read(authorityFile, () =>
        {
            authorities.ImportFromPemFile(authorityFile);
            return authorities.FirstOrDefault() ?? throw new CryptographicException("It holds no PEM certificate.");
        });
        if (Fault(own, ownChain, forSilo ? [Server, Client] : [Client]) is { } fault)
        {
            throw new BadInputException(
                $"{certificateFile} is no " +
                (forSilo ? "silo's (serverAuth and clientAuth) " : "client's (clientAuth) ") +
                $"certificate from the authority in {authorityFile}: {fault}.");
        }
    }

    public void AddTo(ISiloBuilder silo) => silo.Configure<SiloConnectionOptions>(connections =>
    {
        connections.ConfigureSiloInboundConnection(builder => builder.UseServerTls(Demanding(Server)));
        connections.ConfigureSiloOutboundConnection(builder => builder.UseClientTls(Demanding(Server)));
        connections.ConfigureGatewayInboundConnection(builder => builder.UseServerTls(Demanding(Client)));
    });

    public void AddTo(IClientBuilder client) => client.Configure<ClientConnectionOptions>(
        connections => connections.ConfigureConnection(builder => builder.UseClientTls(Demanding(Server))));

    private static X509Certificate2 Read(string what, Func<X509Certificate2> read)
    {
        try
        {
            return read();
        }
        catch (Exception error)
            when (error is IOException or UnauthorizedAccessException or CryptographicException or ArgumentException)
        {
            throw new BadInputException($"Cannot read the certificate {what}: {error.Message}");
        }
    }

    private TlsOptions Demanding(Oid use) => new()
    {
        LocalCertificate = own,
        RemoteCertificateMode = RemoteCertificateMode.RequireCertificate,
        ClientCertificateMode = RemoteCertificateMode.RequireCertificate,
        RemoteCertificateValidation = (theirs, sent, _) =>
            Fault(theirs, sent?.ChainPolicy.ExtraStore ?? [], use) is null,
        OnAuthenticateAsClient = (_, tls) => tls.TargetHost = "ensemble",
    };

    private string? Fault(X509Certificate2 certificate, X509Certificate2Collection intermediates, params Oid[] uses)
    {
        using var chain = new X509Chain();
        var policy = chain.ChainPolicy;
        (policy.TrustMode, policy.RevocationMode) = (X509ChainTrustMode.CustomRootTrust, X509RevocationMode.NoCheck);
        policy.DisableCertificateDownloads = true;
        policy.CustomTrustStore.AddRange(authorities);
        policy.ExtraStore.AddRange(intermediates);
        Array.ForEach(uses, use => policy.ApplicationPolicy.Add(use));
        return chain.Build(certificate)
            ? null
            : string.Join(
                "; ", chain.ChainStatus.Select(status => status.StatusInformation.Trim().TrimEnd('.')).Distinct());
    }
}
